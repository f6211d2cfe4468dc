<WeightSetCalibrationExport Language="ru-RU">
  <!-- Simulated for the tests of KeyCompare. -->
  <WeightSetCalibration StartDate="04.03.2024" EndDate="05.03.2024">
    <TestWeightSet><TestWeightCalibrations>
      <TestWeightCalibrationAsReturned Class="E2">
        <Nominal>100</Nominal><NominalUnit>г</NominalUnit><WeightID>K7</WeightID>
        <Density>7800</Density><DensityUnit>кг/м3</DensityUnit>
        <MassComparator>A</MassComparator><ReferenceWeight>a</ReferenceWeight>
        <TrueMassCorrectionUnrounded>0</TrueMassCorrectionUnrounded><TrueMassCorrectionUnit>мг</TrueMassCorrectionUnit>
        <ConventionalMassCorrectionUnrounded>0,133</ConventionalMassCorrectionUnrounded><ConventionalMassCorrectionUnit>мг</ConventionalMassCorrectionUnit>
        <ExpandedMassUncertainty>0,040</ExpandedMassUncertainty><ExpandedMassUncertaintyUnit>мг</ExpandedMassUncertaintyUnit><ExpansionFactor>2</ExpansionFactor>
        <AirDensity>1,100</AirDensity><AirDensityUnit>кг/м3</AirDensityUnit>
        <MeasurementReadings>
          <WeightReading SeriesIndex="1" WeightReading="0,00" WeightReadingUnit="mg" Step="A" />
          <WeightReading SeriesIndex="1" WeightReading="0,15" WeightReadingUnit="mg" Step="B" />
          <WeightReading SeriesIndex="1" WeightReading="0,17" WeightReadingUnit="mg" Step="B" />
          <WeightReading SeriesIndex="1" WeightReading="0,02" WeightReadingUnit="mg" Step="A" />
          <WeightReading SeriesIndex="2" WeightReading="0,03" WeightReadingUnit="mg" Step="A" />
          <WeightReading SeriesIndex="2" WeightReading="0,21" WeightReadingUnit="mg" Step="B" />
          <WeightReading SeriesIndex="2" WeightReading="0,23" WeightReadingUnit="mg" Step="B" />
          <WeightReading SeriesIndex="2" WeightReading="0,05" WeightReadingUnit="mg" Step="A" />
        </MeasurementReadings>
      </TestWeightCalibrationAsReturned>
      <TestWeightCalibrationAsReturned Class="E2">
        <Nominal>20</Nominal><NominalUnit>г</NominalUnit><WeightID></WeightID>
        <Density>8000</Density><DensityUnit>кг/м3</DensityUnit>
        <MassComparator>A</MassComparator><ReferenceWeight>b</ReferenceWeight>
        <TrueMassCorrectionUnrounded>0</TrueMassCorrectionUnrounded><TrueMassCorrectionUnit>мг</TrueMassCorrectionUnit>
        <ConventionalMassCorrectionUnrounded>-0.042</ConventionalMassCorrectionUnrounded><ConventionalMassCorrectionUnit>мг</ConventionalMassCorrectionUnit>
        <ExpandedMassUncertainty>0.020</ExpandedMassUncertainty><ExpandedMassUncertaintyUnit>мг</ExpandedMassUncertaintyUnit><ExpansionFactor>2</ExpansionFactor>
        <AirDensity>1,100</AirDensity><AirDensityUnit>кг/м3</AirDensityUnit>
        <MeasurementReadings>
          <WeightReading SeriesIndex="1" WeightReading="20.000010" WeightReadingUnit="г" Step="A" />
          <WeightReading SeriesIndex="1" WeightReading="19.999982" WeightReadingUnit="г" Step="B" />
          <WeightReading SeriesIndex="1" WeightReading="20.000014" WeightReadingUnit="г" Step="A" />
        </MeasurementReadings>
      </TestWeightCalibrationAsReturned>
      <TestWeightCalibrationAsReturned Class="E2">
        <Nominal>20</Nominal><NominalUnit>г</NominalUnit><WeightID>*</WeightID>
        <Density>8000</Density><DensityUnit>кг/м3</DensityUnit>
        <MassComparator>A</MassComparator><ReferenceWeight>b</ReferenceWeight>
        <TrueMassCorrectionUnrounded>0</TrueMassCorrectionUnrounded><TrueMassCorrectionUnit>мг</TrueMassCorrectionUnit>
        <ConventionalMassCorrectionUnrounded>0,003</ConventionalMassCorrectionUnrounded><ConventionalMassCorrectionUnit>мг</ConventionalMassCorrectionUnit>
        <ExpandedMassUncertainty>0,020</ExpandedMassUncertainty><ExpandedMassUncertaintyUnit>мг</ExpandedMassUncertaintyUnit><ExpansionFactor>2</ExpansionFactor>
        <AirDensity>1,100</AirDensity><AirDensityUnit>кг/м3</AirDensityUnit>
        <MeasurementReadings>
          <WeightReading SeriesIndex="1" WeightReading="0,010" WeightReadingUnit="mg" Step="A" />
          <WeightReading SeriesIndex="1" WeightReading="0,030" WeightReadingUnit="mg" Step="B" />
          <WeightReading SeriesIndex="1" WeightReading="0,020" WeightReadingUnit="mg" Step="A" />
        </MeasurementReadings>
      </TestWeightCalibrationAsReturned>
    </TestWeightCalibrations></TestWeightSet>
    <ReferenceWeights>
      <ReferenceWeight Index="b" NominalWeight="20" NominalWeightUnit="g" WeightId="" Density="8000" DensityUnit="kg/m3"
        ConventionalMassError="-12" ConventionalMassErrorUnit="мкг" ExpandedMassErrorUncertainty="0,008" ExpandedMassErrorUncertaintyUnit="mg" />
      <ReferenceWeight Index="a" NominalWeight="100" NominalWeightUnit="g" WeightId="N3" Density="8000" DensityUnit="kg/m3"
        ConventionalMassError="0,000" ConventionalMassErrorUnit="mg" ExpandedMassErrorUncertainty="0,016" ExpandedMassErrorUncertaintyUnit="mg" />
    </ReferenceWeights>
    <MassComparators><MassComparator Index="A" Name="C100" /></MassComparators>
  </WeightSetCalibration>
</WeightSetCalibrationExport>
