-- Times are ISO 8601 text in UTC. Keys, names and times compare by their characters alone, on every engine.

CREATE TABLE protection_keys (
  id TEXT NOT NULL PRIMARY KEY,
  content TEXT NOT NULL
);

CREATE TABLE accounts (
  id TEXT NOT NULL PRIMARY KEY,
  email TEXT NOT NULL UNIQUE,
  name TEXT NOT NULL,
  password_hash TEXT NULL,
  security_stamp TEXT NOT NULL,
  is_administrator INTEGER NOT NULL,
  may_pilot INTEGER NOT NULL,
  is_disabled INTEGER NOT NULL,
  failed_sign_ins INTEGER NOT NULL,
  locked_until TEXT NULL
);

CREATE TABLE api_tokens (
  id TEXT NOT NULL PRIMARY KEY,
  secret_hash TEXT NOT NULL UNIQUE,
  account_id TEXT NOT NULL REFERENCES accounts (id),
  name TEXT NOT NULL,
  created TEXT NOT NULL
);

CREATE TABLE blobs (
  sha256 TEXT NOT NULL PRIMARY KEY,
  content BLOB NOT NULL
);

CREATE TABLE files (
  owner_id TEXT NOT NULL,
  ordinal INTEGER NOT NULL,
  name TEXT NOT NULL,
  sha256 TEXT NOT NULL REFERENCES blobs (sha256),
  bytes INTEGER NOT NULL,
  PRIMARY KEY (owner_id, ordinal)
);

CREATE TABLE comparisons (
  id TEXT NOT NULL PRIMARY KEY,
  name TEXT NOT NULL,
  stage INTEGER NOT NULL,
  protocol INTEGER NOT NULL,
  created TEXT NOT NULL
);

CREATE TABLE one_time_links (
  id TEXT NOT NULL PRIMARY KEY,
  secret_hash TEXT NOT NULL UNIQUE,
  purpose INTEGER NOT NULL,
  account_id TEXT NULL REFERENCES accounts (id),
  comparison_id TEXT NULL REFERENCES comparisons (id),
  role INTEGER NULL,
  laboratory TEXT NULL,
  issuer_id TEXT NULL REFERENCES accounts (id),
  expires TEXT NOT NULL
);

CREATE TABLE members (
  id TEXT NOT NULL PRIMARY KEY,
  comparison_id TEXT NOT NULL REFERENCES comparisons (id),
  account_id TEXT NOT NULL REFERENCES accounts (id),
  role INTEGER NOT NULL,
  laboratory TEXT NULL
);

CREATE TABLE protocols (
  id TEXT NOT NULL PRIMARY KEY,
  comparison_id TEXT NOT NULL REFERENCES comparisons (id),
  number INTEGER NOT NULL,
  author TEXT NOT NULL,
  created TEXT NOT NULL,
  UNIQUE (comparison_id, number)
);

CREATE TABLE uploads (
  id TEXT NOT NULL PRIMARY KEY,
  comparison_id TEXT NOT NULL REFERENCES comparisons (id),
  laboratory TEXT NOT NULL,
  visit INTEGER NOT NULL,
  account_id TEXT NOT NULL REFERENCES accounts (id),
  created TEXT NOT NULL
);

CREATE TABLE submissions (
  id TEXT NOT NULL PRIMARY KEY REFERENCES uploads (id),
  comparison_id TEXT NOT NULL REFERENCES comparisons (id),
  laboratory TEXT NOT NULL,
  visit INTEGER NOT NULL,
  version INTEGER NOT NULL,
  reason TEXT NULL,
  sha256 TEXT NOT NULL,
  stage INTEGER NOT NULL,
  author TEXT NOT NULL,
  created TEXT NOT NULL,
  UNIQUE (comparison_id, laboratory, visit, version)
);

CREATE TABLE reports (
  id TEXT NOT NULL PRIMARY KEY,
  comparison_id TEXT NOT NULL REFERENCES comparisons (id),
  stage INTEGER NOT NULL,
  revision INTEGER NOT NULL,
  fingerprint TEXT NOT NULL,
  author TEXT NOT NULL,
  created TEXT NOT NULL,
  UNIQUE (comparison_id, stage, revision)
);

CREATE TABLE equivalences (
  report_id TEXT NOT NULL REFERENCES reports (id),
  ordinal INTEGER NOT NULL,
  laboratory TEXT NOT NULL,
  measurand TEXT NOT NULL,
  unit TEXT NOT NULL,
  deviation REAL NOT NULL,
  expanded REAL NOT NULL,
  en REAL NULL,
  PRIMARY KEY (report_id, ordinal)
);

CREATE TABLE notes (
  id TEXT NOT NULL PRIMARY KEY,
  comparison_id TEXT NOT NULL REFERENCES comparisons (id),
  kind INTEGER NOT NULL,
  report_id TEXT NULL REFERENCES reports (id),
  laboratory TEXT NULL,
  body TEXT NOT NULL,
  author TEXT NOT NULL,
  created TEXT NOT NULL
);

CREATE TABLE trail (
  chain TEXT NOT NULL,
  number INTEGER NOT NULL,
  created TEXT NOT NULL,
  actor TEXT NOT NULL,
  action TEXT NOT NULL,
  detail TEXT NOT NULL,
  audience INTEGER NOT NULL,
  laboratory TEXT NULL,
  salt TEXT NOT NULL,
  previous_hash TEXT NOT NULL,
  hash TEXT NOT NULL,
  PRIMARY KEY (chain, number)
);

CREATE TABLE trail_heads (
  chain TEXT NOT NULL PRIMARY KEY,
  number INTEGER NOT NULL,
  hash TEXT NOT NULL
);

-- Every writer updates this one row first, and so waits for its turn.
CREATE TABLE write_turn (
  turn INTEGER NOT NULL
);

INSERT INTO write_turn (turn) VALUES (0);

CREATE INDEX members_by_account_id ON members (account_id);
CREATE INDEX members_by_comparison_id ON members (comparison_id);
CREATE INDEX uploads_by_comparison_id ON uploads (comparison_id);
CREATE INDEX notes_by_comparison_id ON notes (comparison_id);
CREATE INDEX reports_by_fingerprint ON reports (fingerprint);
