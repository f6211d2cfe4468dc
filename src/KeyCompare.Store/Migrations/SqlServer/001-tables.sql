-- Times are ISO 8601 text in UTC. Keys, names and times compare by their characters alone, on every engine.

CREATE TABLE protection_keys (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  content NVARCHAR(MAX) NOT NULL
);

CREATE TABLE accounts (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  email NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NOT NULL UNIQUE,
  name NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
  password_hash NVARCHAR(MAX) NULL,
  security_stamp NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  is_administrator BIT NOT NULL,
  may_pilot BIT NOT NULL,
  is_disabled BIT NOT NULL,
  failed_sign_ins INT NOT NULL,
  locked_until NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NULL
);

CREATE TABLE api_tokens (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  secret_hash NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL UNIQUE,
  account_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES accounts (id),
  name NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL
);

CREATE TABLE blobs (
  sha256 NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  content VARBINARY(MAX) NOT NULL
);

CREATE TABLE files (
  owner_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  ordinal INT NOT NULL,
  name NVARCHAR(MAX) NOT NULL,
  sha256 NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES blobs (sha256),
  bytes INT NOT NULL,
  PRIMARY KEY (owner_id, ordinal)
);

CREATE TABLE comparisons (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  name NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
  stage INT NOT NULL,
  protocol INT NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL
);

CREATE TABLE one_time_links (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  secret_hash NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL UNIQUE,
  purpose INT NOT NULL,
  account_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NULL REFERENCES accounts (id),
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NULL REFERENCES comparisons (id),
  role INT NULL,
  laboratory NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NULL,
  issuer_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NULL REFERENCES accounts (id),
  expires NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL
);

CREATE TABLE members (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES comparisons (id),
  account_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES accounts (id),
  role INT NOT NULL,
  laboratory NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NULL
);

CREATE TABLE protocols (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES comparisons (id),
  number INT NOT NULL,
  author NVARCHAR(MAX) NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL,
  UNIQUE (comparison_id, number)
);

CREATE TABLE uploads (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES comparisons (id),
  laboratory NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
  visit INT NOT NULL,
  account_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES accounts (id),
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL
);

CREATE TABLE submissions (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY REFERENCES uploads (id),
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES comparisons (id),
  laboratory NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NOT NULL,
  visit INT NOT NULL,
  version INT NOT NULL,
  reason NVARCHAR(MAX) NULL,
  sha256 NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  stage INT NOT NULL,
  author NVARCHAR(MAX) NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL,
  UNIQUE (comparison_id, laboratory, visit, version)
);

CREATE TABLE reports (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES comparisons (id),
  stage INT NOT NULL,
  revision INT NOT NULL,
  fingerprint NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  author NVARCHAR(MAX) NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL,
  UNIQUE (comparison_id, stage, revision)
);

CREATE TABLE equivalences (
  report_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES reports (id),
  ordinal INT NOT NULL,
  laboratory NVARCHAR(MAX) NOT NULL,
  measurand NVARCHAR(MAX) NOT NULL,
  unit NVARCHAR(MAX) NOT NULL,
  deviation FLOAT(53) NOT NULL,
  expanded FLOAT(53) NOT NULL,
  en FLOAT(53) NULL,
  PRIMARY KEY (report_id, ordinal)
);

CREATE TABLE notes (
  id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  comparison_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL REFERENCES comparisons (id),
  kind INT NOT NULL,
  report_id NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NULL REFERENCES reports (id),
  laboratory NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NULL,
  body NVARCHAR(MAX) NOT NULL,
  author NVARCHAR(MAX) NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL
);

CREATE TABLE trail (
  chain NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  number INT NOT NULL,
  created NVARCHAR(28) COLLATE Latin1_General_100_BIN2 NOT NULL,
  actor NVARCHAR(MAX) NOT NULL,
  action NVARCHAR(MAX) NOT NULL,
  detail NVARCHAR(MAX) NOT NULL,
  audience INT NOT NULL,
  laboratory NVARCHAR(200) COLLATE Latin1_General_100_BIN2 NULL,
  salt NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  previous_hash NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  hash NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL,
  PRIMARY KEY (chain, number)
);

CREATE TABLE trail_heads (
  chain NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL PRIMARY KEY,
  number INT NOT NULL,
  hash NVARCHAR(64) COLLATE Latin1_General_100_BIN2 NOT NULL
);

-- Every writer updates this one row first, and so waits for its turn.
CREATE TABLE write_turn (
  turn BIGINT NOT NULL
);

INSERT INTO write_turn (turn) VALUES (0);

CREATE INDEX members_by_account_id ON members (account_id);
CREATE INDEX members_by_comparison_id ON members (comparison_id);
CREATE INDEX uploads_by_comparison_id ON uploads (comparison_id);
CREATE INDEX notes_by_comparison_id ON notes (comparison_id);
CREATE INDEX reports_by_fingerprint ON reports (fingerprint);
