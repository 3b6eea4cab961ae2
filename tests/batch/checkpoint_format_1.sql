-- A synthetic checkpoint as format 1 wrote it. Every later release must read it, so it is never regenerated.
PRAGMA application_id = 1095189059;
PRAGMA user_version = 1;
BEGIN TRANSACTION;
CREATE TABLE answers (address BLOB PRIMARY KEY, outcome TEXT NOT NULL);
INSERT INTO "answers" VALUES(X'968C5DBEE19E5167F68766D758249654','{"verdict": "valid", "postcode": "01970", "address": "1 Juniper St, Salem, MA 01970, UNITED STATES", "line1": "1 Juniper St", "city": "Salem", "state": "MA", "country": "US", "latitude": 42.5, "longitude": -70.9, "confidence": 1.0, "provider": "va"}');
CREATE TABLE run (name TEXT PRIMARY KEY, value TEXT NOT NULL);
INSERT INTO "run" VALUES('input','cc5c07732c275b7254af1402f9e25c3e34f34110f1480af30d65921231c1bb9e');
INSERT INTO "run" VALUES('providers','[{"default": [["va", "va 127.0.0.1"]]}, null]');
INSERT INTO "run" VALUES('mend','');
COMMIT;
