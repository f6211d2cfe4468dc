<?xml version="1.0" encoding="UTF-8"?>
<!-- Simulated for the tests of KeyCompare. -->
<dcc:digitalCalibrationCertificate xmlns:dcc="https://ptb.de/dcc" xmlns:si="https://ptb.de/si" schemaVersion="3.2.1">
  <dcc:administrativeData>
    <dcc:coreData><dcc:endPerformanceDate>2024-03-05+01:00</dcc:endPerformanceDate></dcc:coreData>
    <dcc:items>
      <dcc:item id="big">
        <dcc:name><dcc:content lang="en">Kilogram</dcc:content></dcc:name>
        <dcc:identifications><dcc:identification><dcc:value>S-1000</dcc:value></dcc:identification></dcc:identifications>
      </dcc:item>
      <dcc:item id="small">
        <dcc:name><dcc:content lang="en">T20</dcc:content></dcc:name>
        <dcc:identifications><dcc:identification><dcc:value>S-20</dcc:value></dcc:identification></dcc:identifications>
      </dcc:item>
    </dcc:items>
    <dcc:calibrationLaboratory><dcc:contact><dcc:name><dcc:content>Lab 01</dcc:content></dcc:name></dcc:contact></dcc:calibrationLaboratory>
  </dcc:administrativeData>
  <dcc:measurementResults>
    <dcc:measurementResult refId="small">
      <dcc:results>
        <dcc:result refType="mass_conventionalMass"><dcc:data>
          <dcc:quantity refType="basic_nominalValue">
            <si:real><si:value>20</si:value><si:unit>\gram</si:unit></si:real>
          </dcc:quantity>
          <dcc:quantity refType="basic_measuredValue">
            <si:real><si:value>20000.0523</si:value><si:unit>\milli\gram</si:unit>
              <si:expandedUnc><si:uncertainty>0.0075</si:uncertainty><si:coverageFactor>2.5</si:coverageFactor></si:expandedUnc></si:real>
          </dcc:quantity>
        </dcc:data></dcc:result>
      </dcc:results>
    </dcc:measurementResult>
    <dcc:measurementResult refId="big">
      <dcc:results>
        <dcc:result refType="mass_mass"><dcc:data>
          <dcc:quantity refType="basic_nominalValue">
            <si:real><si:value>1</si:value><si:unit>\kilogram</si:unit></si:real>
          </dcc:quantity>
          <dcc:quantity refType="basic_measuredValue">
            <si:real><si:value>1.000000002156</si:value><si:unit>\kilogram</si:unit>
              <si:expandedUnc><si:uncertainty>2.6E-8</si:uncertainty><si:coverageFactor>2</si:coverageFactor></si:expandedUnc></si:real>
          </dcc:quantity>
        </dcc:data></dcc:result>
        <dcc:result refType="mass_conventionalMass"><dcc:data>
          <dcc:quantity refType="basic_measuredValue">
            <si:real><si:value>999.999874</si:value><si:unit>gram</si:unit>
              <si:expandedUnc><si:uncertainty>0.000024</si:uncertainty><si:coverageFactor>2</si:coverageFactor></si:expandedUnc></si:real>
          </dcc:quantity>
        </dcc:data></dcc:result>
        <dcc:result refType="basic_density"><dcc:data>
          <dcc:quantity refType="basic_measuredValue">
            <si:real><si:value>7993</si:value><si:unit>\kilogram\metre\tothe{-3}</si:unit>
              <si:expandedUnc><si:uncertainty>2</si:uncertainty><si:coverageFactor>2</si:coverageFactor></si:expandedUnc></si:real>
          </dcc:quantity>
        </dcc:data></dcc:result>
      </dcc:results>
    </dcc:measurementResult>
  </dcc:measurementResults>
</dcc:digitalCalibrationCertificate>
