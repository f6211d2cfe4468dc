-- Times are ISO 8601 text in UTC. Keys, names and times compare by their characters alone, on every engine.

CREATE TABLE protection_keys (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  content TEXT NOT NULL
);

CREATE TABLE accounts (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  email TEXT COLLATE "C" NOT NULL UNIQUE,
  name TEXT COLLATE "C" NOT NULL,
  password_hash TEXT NULL,
  security_stamp TEXT COLLATE "C" NOT NULL,
  is_administrator BOOLEAN NOT NULL,
  may_pilot BOOLEAN NOT NULL,
  is_disabled BOOLEAN NOT NULL,
  failed_sign_ins INTEGER NOT NULL,
  locked_until TEXT COLLATE "C" NULL
);

CREATE TABLE api_tokens (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  secret_hash TEXT COLLATE "C" NOT NULL UNIQUE,
  account_id TEXT COLLATE "C" NOT NULL REFERENCES accounts (id),
  name TEXT COLLATE "C" NOT NULL,
  created TEXT COLLATE "C" NOT NULL
);

CREATE TABLE blobs (
  sha256 TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  content BYTEA NOT NULL
);

CREATE TABLE files (
  owner_id TEXT COLLATE "C" NOT NULL,
  ordinal INTEGER NOT NULL,
  name TEXT NOT NULL,
  sha256 TEXT COLLATE "C" NOT NULL REFERENCES blobs (sha256),
  bytes INTEGER NOT NULL,
  PRIMARY KEY (owner_id, ordinal)
);

CREATE TABLE comparisons (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  name TEXT COLLATE "C" NOT NULL,
  stage INTEGER NOT NULL,
  protocol INTEGER NOT NULL,
  created TEXT COLLATE "C" NOT NULL
);

CREATE TABLE one_time_links (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  secret_hash TEXT COLLATE "C" NOT NULL UNIQUE,
  purpose INTEGER NOT NULL,
  account_id TEXT COLLATE "C" NULL REFERENCES accounts (id),
  comparison_id TEXT COLLATE "C" NULL REFERENCES comparisons (id),
  role INTEGER NULL,
  laboratory TEXT COLLATE "C" NULL,
  issuer_id TEXT COLLATE "C" NULL REFERENCES accounts (id),
  expires TEXT COLLATE "C" NOT NULL
);

CREATE TABLE members (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  comparison_id TEXT COLLATE "C" NOT NULL REFERENCES comparisons (id),
  account_id TEXT COLLATE "C" NOT NULL REFERENCES accounts (id),
  role INTEGER NOT NULL,
  laboratory TEXT COLLATE "C" NULL
);

CREATE TABLE protocols (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  comparison_id TEXT COLLATE "C" NOT NULL REFERENCES comparisons (id),
  number INTEGER NOT NULL,
  author TEXT NOT NULL,
  created TEXT COLLATE "C" NOT NULL,
  UNIQUE (comparison_id, number)
);

CREATE TABLE uploads (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  comparison_id TEXT COLLATE "C" NOT NULL REFERENCES comparisons (id),
  laboratory TEXT COLLATE "C" NOT NULL,
  visit INTEGER NOT NULL,
  account_id TEXT COLLATE "C" NOT NULL REFERENCES accounts (id),
  created TEXT COLLATE "C" NOT NULL
);

CREATE TABLE submissions (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY REFERENCES uploads (id),
  comparison_id TEXT COLLATE "C" NOT NULL REFERENCES comparisons (id),
  laboratory TEXT COLLATE "C" NOT NULL,
  visit INTEGER NOT NULL,
  version INTEGER NOT NULL,
  reason TEXT NULL,
  sha256 TEXT COLLATE "C" NOT NULL,
  stage INTEGER NOT NULL,
  author TEXT NOT NULL,
  created TEXT COLLATE "C" NOT NULL,
  UNIQUE (comparison_id, laboratory, visit, version)
);

CREATE TABLE reports (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  comparison_id TEXT COLLATE "C" NOT NULL REFERENCES comparisons (id),
  stage INTEGER NOT NULL,
  revision INTEGER NOT NULL,
  fingerprint TEXT COLLATE "C" NOT NULL,
  author TEXT NOT NULL,
  created TEXT COLLATE "C" NOT NULL,
  UNIQUE (comparison_id, stage, revision)
);

CREATE TABLE equivalences (
  report_id TEXT COLLATE "C" NOT NULL REFERENCES reports (id),
  ordinal INTEGER NOT NULL,
  laboratory TEXT NOT NULL,
  measurand TEXT NOT NULL,
  unit TEXT NOT NULL,
  deviation DOUBLE PRECISION NOT NULL,
  expanded DOUBLE PRECISION NOT NULL,
  en DOUBLE PRECISION NULL,
  PRIMARY KEY (report_id, ordinal)
);

CREATE TABLE notes (
  id TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  comparison_id TEXT COLLATE "C" NOT NULL REFERENCES comparisons (id),
  kind INTEGER NOT NULL,
  report_id TEXT COLLATE "C" NULL REFERENCES reports (id),
  laboratory TEXT COLLATE "C" NULL,
  body TEXT NOT NULL,
  author TEXT NOT NULL,
  created TEXT COLLATE "C" NOT NULL
);

CREATE TABLE trail (
  chain TEXT COLLATE "C" NOT NULL,
  number INTEGER NOT NULL,
  created TEXT COLLATE "C" NOT NULL,
  actor TEXT NOT NULL,
  action TEXT NOT NULL,
  detail TEXT NOT NULL,
  audience INTEGER NOT NULL,
  laboratory TEXT COLLATE "C" NULL,
  salt TEXT COLLATE "C" NOT NULL,
  previous_hash TEXT COLLATE "C" NOT NULL,
  hash TEXT COLLATE "C" NOT NULL,
  PRIMARY KEY (chain, number)
);

CREATE TABLE trail_heads (
  chain TEXT COLLATE "C" NOT NULL PRIMARY KEY,
  number INTEGER NOT NULL,
  hash TEXT COLLATE "C" NOT NULL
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
