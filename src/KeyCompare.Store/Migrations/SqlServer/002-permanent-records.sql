-- What is on record never changes: the database itself refuses to update or delete it.

CREATE TRIGGER blobs_permanent ON blobs INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER files_permanent ON files INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER protocols_permanent ON protocols INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER uploads_permanent ON uploads INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER submissions_permanent ON submissions INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER reports_permanent ON reports INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER equivalences_permanent ON equivalences INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER notes_permanent ON notes INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
CREATE TRIGGER trail_permanent ON trail INSTEAD OF UPDATE, DELETE AS THROW 50000, 'This record is permanent', 1;
GO
