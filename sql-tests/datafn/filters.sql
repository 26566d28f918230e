-- Which records filters find.
-- include: ../fixtures/studio.sql
SELECT relate_config('dialect', 'datafn');
--> datafn

-- Comparisons. A bare array means $in.
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": 90}}');
--> s1
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"id": ["s1", "s3"]}}');
--> s1,s3
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"live": {"$eq": true}}}');
--> s2,s3
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$gt": 90, "$lte": 128}}}');
--> s2,s3
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$gte": 90, "$lt": 128}}}');
--> s1
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$in": [90, 91]}}}');
--> s1
SELECT group_concat(value ->> 'id') FROM nested_rows('songs',
  '{"filters": {"cut": {"$between": [1000, "1970-01-01T00:00:02Z"]}}}');
--> s1,s2
SELECT group_concat(value ->> 'id') FROM nested_rows('songs',
  '{"filters": {"cut": {"$after": 1000, "$before": "1970-01-01T00:00:03Z"}}}');
--> s2

-- Negations match NULL, unless they are of null.
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$ne": 128}}}');
--> s1,same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$ne": null}}}');
--> s1,s2,s3
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$nin": [128]}}}');
--> s1,same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$nin": [128, null]}}}');
--> s1
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": {"$not_between": [100, 130]}}}');
--> s1,same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$not_like": "R%"}}}');
--> s2,s3,same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$not_ilike": "R%"}}}');
--> s3,same

-- Text is case-sensitive but for $ilike.
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$like": "rain%"}}}');
--> s2
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$ilike": "r_in%"}}}');
--> s1,s2
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$contains": "Ra"}}}');
--> s1
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$startsWith": "r"}}}');
--> s2
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$endsWith": "in"}}}');
--> s1

-- Empty is NULL, the empty string or an empty array.
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$is_null": true}}}');
--> same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$is_not_null": true}}}');
--> s1,s2,s3
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$is_not_null": false}}}');
--> same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$is_empty": true}}}');
--> s3,same
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"title": {"$is_not_empty": true}}}');
--> s1,s2
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"notes": {"$is_empty": true}}}');
--> s2,s3,same

-- Logic.
SELECT group_concat(value ->> 'id') FROM nested_rows('songs',
  '{"filters": {"$or": [{"id": "s1"}, {"$and": [{"live": true}, {"title": ""}]}]}}');
--> s1,s3

-- Quantifiers. With no related records $all is false and $none is true.
SELECT group_concat(value ->> 'id') FROM nested_rows('artists',
  '{"filters": {"songs": {"$any": {"live": true, "cut": {"$lte": 2000}}}}}');
--> ivy
SELECT group_concat(value ->> 'id') FROM nested_rows('artists', '{"filters": {"songs": {"$all": {"live": true}}}}');
--> joe
SELECT group_concat(value ->> 'id') FROM nested_rows('artists', '{"filters": {"songs": {"$all": {}}}}');
--> ivy,joe
SELECT group_concat(value ->> 'id') FROM nested_rows('artists', '{"filters": {"songs": {"$none": {"live": false}}}}');
--> joe,kit,same
SELECT group_concat(value ->> 'id') FROM nested_rows('artists', '{"filters": {"songs": {"bpm": 90}}}');
--> ivy
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"singer": {"name": "Joe"}}}');
--> s3
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"singer": null}}');
--> same

-- A declared field takes only its own type.
SELECT group_concat(value ->> 'id') FROM nested_rows('songs', '{"filters": {"bpm": "90"}}');
--! INVALID_VALUE: bpm takes a number, not "90" (at filters.bpm)
