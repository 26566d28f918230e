// Requests under a role: reads beside one hand-written statement that enforces the same rules, and a nested create
// beside the same with no role.

#include <array>
#include <memory>

#include "floor.h"
#include "settings.h"
#include "suites.h"
#include "text.h"

namespace relate::bench {
namespace {

constexpr int kClinics = 500;

/// A vet works at one clinic, which has 20 patients with 10 notes each.
constexpr const char* kClinicTables = R"(
  CREATE TABLE clinic (id INTEGER PRIMARY KEY, name TEXT);
  CREATE TABLE post (id INTEGER PRIMARY KEY, vet INTEGER NOT NULL, clinic_id INTEGER NOT NULL REFERENCES clinic);
  CREATE TABLE patient (id INTEGER PRIMARY KEY, name TEXT, clinic_id INTEGER NOT NULL REFERENCES clinic);
  CREATE TABLE note (id INTEGER PRIMARY KEY, body TEXT, vet INTEGER, patient_id INTEGER NOT NULL REFERENCES patient);
  CREATE INDEX post_vet ON post (vet);
  CREATE INDEX post_clinic ON post (clinic_id);
  CREATE INDEX patient_clinic ON patient (clinic_id);
  CREATE INDEX note_patient ON note (patient_id);
  CREATE TEMP TABLE n AS WITH RECURSIVE c(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM c WHERE i < 200 * %d) SELECT i FROM c;
  INSERT INTO clinic SELECT i, 'Clinic ' || i FROM n LIMIT (SELECT count(*) / 200 FROM n);
  INSERT INTO post SELECT id, id, id FROM clinic;
  INSERT INTO patient SELECT i, 'Patient ' || i, 1 + (i - 1) %% (SELECT max(id) FROM clinic) FROM n
    LIMIT (SELECT count(*) / 10 FROM n);
  INSERT INTO note SELECT i, 'Note ' || i, NULL, 1 + i %% (SELECT max(id) FROM patient) FROM n;
  SELECT relate_define('{"roles": {"vet": {"claims": {"id": "number"}, "models": {
    "clinic": {"read": {"where": {"post": {"some": {"vet": {"$claim": "id"}}}}, "columns": ["id", "name"]}},
    "patient": {"read": {"where": {"clinic": {"$can": "read"}}, "columns": ["id", "name"]},
                "create": {"where": {"clinic": {"$can": "read"}}, "columns": ["name", "clinic_id"]}},
    "note": {"read": {"where": {"patient": {"$can": "read"}}, "columns": ["id", "body"]},
             "create": {"where": {"patient": {"$can": "read"}}, "columns": ["body", "patient_id"],
                        "set": {"vet": {"$claim": "id"}}}}}}}}'))";

/// The statement's parameter is the vet.
struct GuardedRead {
  const char* name;
  const char* call;
  const char* sql;
};

constexpr auto kGuardedReads = std::to_array<GuardedRead>({
    {"list", "'patient', 'findMany', '{}'",
     "SELECT json_group_array(json_object('id', id, 'name', name)) FROM (SELECT id, name FROM patient"
     " WHERE clinic_id IN (SELECT clinic_id FROM post WHERE vet = ?) ORDER BY +id)"},
    {"count", "'note', 'count', '{}'",
     "SELECT count(*) FROM patient CROSS JOIN note ON patient_id = patient.id"
     " WHERE clinic_id IN (SELECT clinic_id FROM post WHERE vet = ?)"},
    {"newest", R"('note', 'findMany', '{"orderBy": {"id": "desc"}, "take": 20}')",
     "SELECT json_group_array(json_object('id', id, 'body', body)) FROM (SELECT note.id, body FROM patient CROSS JOIN"
     " note ON patient_id = patient.id WHERE clinic_id IN (SELECT clinic_id FROM post WHERE vet = ?)"
     " ORDER BY +note.id DESC LIMIT 20)"},
    {"include", R"('patient', 'findMany', '{"select": {"id": true, "note": true}}')",
     "SELECT json_group_array(json_object('id', id, 'note', (SELECT json_group_array(json_object('id', id, 'body',"
     " body)) FROM note WHERE patient_id = p.id))) FROM (SELECT id FROM patient"
     " WHERE clinic_id IN (SELECT clinic_id FROM post WHERE vet = ?) ORDER BY +id) AS p"},
});

std::shared_ptr<Database> clinicDatabase() {
  auto database = std::make_shared<Database>(Storage::Memory);
  database->exec(format(kClinicTables, shrunk(kClinics)));
  return database;
}

int vetOf(int call) { return 1 + (call * 7 % shrunk(kClinics)); }

std::string optionsOf(int call) { return format(R"({"role": "vet", "claims": {"id": %d}})", vetOf(call)); }

Sides readSides(const GuardedRead& read) {
  const auto vet = [](int call) { return int64_t{vetOf(call)}; };
  return {
      repeatedSql("relate", clinicDatabase(), shrunk(300), optionsOf, format("SELECT nested_read(%s, ?)", read.call)),
      repeatedSql("by-hand", clinicDatabase(), shrunk(300), vet, read.sql)};
}

/// A patient with five notes. With no role, the request sends what the role presets.
Side createSide(const char* name, bool hasRole) {
  const auto input = [hasRole](int call) {
    const std::string note = hasRole ? R"({"body": "New"})" : format(R"({"body": "New", "vet": %d})", vetOf(call));
    return Row{format(R"({"select": {"id": true}, "data": {"name": "Kit", "clinic_id": %d,
                          "note": {"create": [%s, %s, %s, %s, %s]}}})",
                      vetOf(call), note, note, note, note, note),
               hasRole ? optionsOf(call) : std::string("{}")};
  };
  return repeatedSql(name, clinicDatabase(), shrunk(300), input, "SELECT nested_write('patient', 'create', ?, ?)");
}

}  // namespace

void addRoles() {
  for (const GuardedRead& read : kGuardedReads) {
    addContest(format("roles/%s/clinics", read.name), kFloorRounds, [&read] { return readSides(read); });
  }
  addContest("roles/create/clinics", kFloorRounds, [] {
    return Sides{createSide("relate", true), createSide("no-role", false)};
  });
}

}  // namespace relate::bench
