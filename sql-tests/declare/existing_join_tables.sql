-- A many-many without joinTable adopts the evident table, gets one of its own, or asks.
CREATE TEMP VIEW declared AS SELECT value ->> 'relation' AS name,
  (value ->> 'joinTable') || ' ' || (value ->> '$.joinColumns.from') || ' ' || (value ->> '$.joinColumns.to') AS storage
FROM json_each(relate_schema(), '$.relations');

-- As Prisma spells it. Both directions share the table, and a further relation gets its own.
CREATE TABLE Film (id INTEGER PRIMARY KEY);
CREATE TABLE Genre (id INTEGER PRIMARY KEY);
CREATE TABLE _FilmToGenre (A INTEGER NOT NULL REFERENCES Film, B INTEGER NOT NULL REFERENCES Genre, UNIQUE (A, B));
SELECT relate_define('{"relations": [{"from": "Film", "to": "Genre", "type": "many-many", "relation": "moods"},
  {"from": "Film", "to": "Genre", "type": "many-many", "relation": "styles"}]}');
--! SCHEMA_INVALID: Film and Genre are already linked by _FilmToGenre; name the relation's table, or a new one, in "joinTable" (at relations[0])
SELECT relate_define('{"relations": [{"from": "Film", "to": "Genre", "type": "many-many", "relation": "moods"},
  {"from": "Film", "to": "Genre", "type": "many-many", "relation": "genres"},
  {"from": "Genre", "to": "Film", "type": "many-many", "relation": "films"}]}') IS NULL;
--> 0
SELECT relate_define('{"relations": [{"from": "Genre", "to": "Film", "type": "many-many", "relation": "classics"}]}') IS NULL;
--> 0
SELECT * FROM declared;
--> moods|Film_moods fromId toId
--> genres|_FilmToGenre A B
--> films|_FilmToGenre B A
--> classics|Genre_classics fromId toId
SELECT relate_define('{"relations": [{"from": "Film", "to": "Genre", "type": "many-many", "relation": "genres"}]}');
--> {"applied":[]}

-- As Django spells it: the table ends with the relation's name, and a table's link to itself says from and to.
CREATE TABLE club_member (id INTEGER PRIMARY KEY);
CREATE TABLE club_event (id INTEGER PRIMARY KEY);
CREATE TABLE club_event_hosts (id INTEGER PRIMARY KEY, event_id INTEGER NOT NULL REFERENCES club_event,
  member_id INTEGER NOT NULL REFERENCES club_member, UNIQUE (event_id, member_id));
CREATE TABLE club_event_guests (id INTEGER PRIMARY KEY, event_id INTEGER NOT NULL REFERENCES club_event,
  member_id INTEGER NOT NULL REFERENCES club_member, UNIQUE (event_id, member_id));
CREATE TABLE club_member_mentors (id INTEGER PRIMARY KEY, to_member_id INTEGER NOT NULL REFERENCES club_member,
  from_member_id INTEGER NOT NULL REFERENCES club_member, UNIQUE (from_member_id, to_member_id));
SELECT relate_define('{"relations": [{"from": "club_member", "to": "club_event", "type": "many-many", "relation": "dates"}]}');
--! SCHEMA_INVALID: club_member and club_event are already linked by club_event_guests and club_event_hosts; ...
SELECT relate_define('{"relations": [
  {"from": "club_member", "to": "club_event", "type": "many-many", "relation": "hosted", "inverse": "hosts"},
  {"from": "club_member", "to": "club_member", "type": "many-many", "relation": "mentors"}]}');
--> {"applied":[]}
SELECT storage FROM declared WHERE name IN ('hosted', 'mentors');
--> club_event_hosts member_id event_id
--> club_member_mentors from_member_id to_member_id

-- As Rails and Laravel spell it, with no foreign keys.
CREATE TABLE dishes (id INTEGER PRIMARY KEY);
CREATE TABLE allergies (id INTEGER PRIMARY KEY);
CREATE TABLE cooks (id INTEGER PRIMARY KEY);
CREATE TABLE allergies_dishes (allergy_id INTEGER NOT NULL, dish_id INTEGER NOT NULL);
CREATE TABLE cook_dish (id INTEGER PRIMARY KEY, cook_id INTEGER NOT NULL, dish_id INTEGER NOT NULL, created_at TEXT, share REAL);
SELECT count(*) FROM json_each(relate_define('{"relations": [{"from": "dishes", "to": "allergies", "type": "many-many"},
  {"from": "cooks", "to": "dishes", "type": "many-many", "relation": "menu"}]}'), '$.applied') WHERE value NOT LIKE '%INDEX%';
--> 0
SELECT storage FROM declared WHERE name IN ('allergies', 'menu');
--> allergies_dishes dish_id allergy_id
--> cook_dish cook_id dish_id

-- A table is not shared because it has the default name of a later relation.
SELECT relate_define('{"relations": [{"from": "cooks", "to": "Genre", "type": "many-many", "relation": "tastes", "joinTable": "cooks_likes"},
  {"from": "cooks", "to": "Genre", "type": "many-many", "relation": "likes"}]}');
--! SCHEMA_INVALID: cooks and Genre are already linked by cooks_likes; ... (at relations[1])

-- A table of records with two keys is no join table. One with a record for each pair may be.
CREATE TABLE remarks (id INTEGER PRIMARY KEY, cook_id INTEGER REFERENCES cooks, film_id INTEGER REFERENCES Film, body TEXT);
CREATE TABLE profiles (cook_id INTEGER PRIMARY KEY REFERENCES cooks, film_id INTEGER REFERENCES Film);
SELECT relate_define('{"relations": [{"from": "cooks", "to": "Film", "type": "many-many", "relation": "seen"}]}') ->> '$.applied[0]';
--> CREATE TABLE main."cooks_seen" ...
CREATE TABLE ratings (cook_id INTEGER REFERENCES cooks, film_id INTEGER REFERENCES Film, stars INTEGER NOT NULL, PRIMARY KEY (cook_id, film_id));
SELECT relate_define('{"relations": [{"from": "cooks", "to": "Film", "type": "many-many", "relation": "wanted"}]}');
--! SCHEMA_INVALID: cooks and Film are already linked by ratings; ...
SELECT relate_define('{"relations": [{"from": "cooks", "to": "Film", "type": "many-many", "relation": "rated",
  "metadata": [{"name": "stars", "type": "number"}]}]}');
--> {"applied":[]}

-- A link from a table to itself has a direction, which only a name can give.
CREATE TABLE follows (follower_id INTEGER REFERENCES cooks, leader_id INTEGER REFERENCES cooks, PRIMARY KEY (follower_id, leader_id));
SELECT relate_define('{"relations": [{"from": "cooks", "to": "cooks", "type": "many-many", "relation": "following"}]}');
--! SCHEMA_INVALID: it is not clear which column of follows holds the end "from"; name the two columns in "joinColumns" (at relations[0])
SELECT relate_define('{"relations": [{"from": "cooks", "to": "cooks", "type": "many-many", "relation": "followers"}]}');
--> {"applied":[]}
SELECT storage FROM declared WHERE name = 'followers';
--> follows leader_id follower_id

-- The only join table is not taken where its name gives the links another meaning.
CREATE TABLE radio_host (id INTEGER PRIMARY KEY);
CREATE TABLE radio_song (id INTEGER PRIMARY KEY);
CREATE TABLE radio_song_likes (song_id INTEGER REFERENCES radio_song, host_id INTEGER REFERENCES radio_host, UNIQUE (song_id, host_id));
CREATE TABLE friendships (from_id INTEGER REFERENCES radio_host, to_id INTEGER REFERENCES radio_host, UNIQUE (from_id, to_id));
SELECT relate_define('{"relations": [{"from": "radio_song", "to": "radio_host", "type": "many-many", "relation": "bannedBy"}]}');
--! SCHEMA_INVALID: radio_song and radio_host are already linked by radio_song_likes; ...
SELECT relate_define('{"relations": [{"from": "radio_host", "to": "radio_host", "type": "many-many", "relation": "blocked"}]}');
--! SCHEMA_INVALID: radio_host and radio_host are already linked by friendships; ...
SELECT relate_define('{"relations": [{"from": "radio_song", "to": "radio_host", "type": "many-many", "relation": "likedBy"},
  {"from": "radio_host", "to": "radio_host", "type": "many-many", "relation": "friends"}]}');
--> {"applied":[]}
SELECT storage FROM declared WHERE name IN ('likedBy', 'friends');
--> radio_song_likes song_id host_id
--> friendships from_id to_id

-- A table with further columns and no unique pair gets no empty twin where the names point to it.
CREATE TABLE crews (id INTEGER PRIMARY KEY);
CREATE TABLE memberships (id INTEGER PRIMARY KEY, crew_id INTEGER REFERENCES crews, cook_id INTEGER REFERENCES cooks, role TEXT NOT NULL);
CREATE TABLE crew_specials (id INTEGER PRIMARY KEY, crew_id INTEGER, dish_id INTEGER, weekday INTEGER);
SELECT relate_define('{"relations": [{"from": "cooks", "to": "crews", "type": "many-many"}]}');
--! SCHEMA_INVALID: cooks and crews are already linked by memberships; ...
SELECT relate_define('{"relations": [{"from": "crews", "to": "cooks", "type": "many-many", "relation": "members"}]}');
--! SCHEMA_INVALID: crews and cooks are already linked by memberships; ...
SELECT relate_define('{"relations": [{"from": "crews", "to": "cooks", "type": "many-many", "relation": "applicants"},
  {"from": "crews", "to": "dishes", "type": "many-many", "relation": "specials"}]}') IS NULL;
--> 0
SELECT storage FROM declared WHERE name IN ('applicants', 'specials');
--> crews_applicants fromId toId
--> crew_specials crew_id dish_id

-- A relation adds no required column to another program's table, be it empty.
CREATE TABLE pairings (left_side INTEGER NOT NULL, right_side INTEGER NOT NULL);
SELECT relate_define('{"relations": [{"from": "dishes", "to": "Film", "type": "many-many", "joinTable": "pairings"}]}');
--! SCHEMA_INVALID: it is not clear which column of pairings holds the end "from"; ... (at relations[0].joinTable)
SELECT relate_define('{"relations": [{"from": "dishes", "to": "Film", "type": "many-many", "joinTable": "pairings",
  "joinColumns": {"from": "left_side", "to": "rightSide"}}]}');
--! SCHEMA_INVALID: adding the required column "rightSide" would make other programs' inserts into pairings fail;
--   name a column that exists, or add this one to the table first (at relations[0].joinColumns)
CREATE TABLE photos (id INTEGER PRIMARY KEY, subject_type TEXT NOT NULL, subject_id INTEGER NOT NULL);
SELECT relate_define('{"relations": [{"from": "photos", "to": ["dishes", "cooks"], "type": "many-one", "relation": "subject",
  "fkField": "subject_id"}]}');
--! SCHEMA_INVALID: adding the required column "subject_idResource" ...

-- A table that a declaration made may grow by one.
SELECT relate_define('{"resources": [{"name": "tastings"}]}') IS NULL;
--> 0
SELECT relate_define('{"relations": [{"from": "dishes", "to": "Genre", "type": "many-many", "joinTable": "tastings"}]}') ->> '$.applied[0]';
--> ALTER TABLE main."tastings" ADD COLUMN "fromId" INTEGER NOT NULL ...

SELECT relate_define(relate_schema());
--> {"applied":[]}
