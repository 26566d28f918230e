-- Three tables and a junction. Their foreign keys are all the set-up there is.
CREATE TABLE cooks (id INTEGER PRIMARY KEY, name TEXT NOT NULL);
CREATE TABLE recipes (id INTEGER PRIMARY KEY, title TEXT NOT NULL, cook_id INTEGER NOT NULL REFERENCES cooks);
CREATE TABLE ingredients (id INTEGER PRIMARY KEY, name TEXT NOT NULL UNIQUE);
CREATE TABLE uses (recipe_id INTEGER REFERENCES recipes, ingredient_id INTEGER REFERENCES ingredients,
                   PRIMARY KEY (recipe_id, ingredient_id));
INSERT INTO ingredients (name) VALUES ('flour'), ('egg');

-- One atomic call writes to all four.
SELECT nested_write('cooks', 'create', '{
  "data": {"name": "Ada", "recipes": {"create": [
    {"title": "Pasta", "ingredients": {"connect": [{"name": "flour"}, {"name": "egg"}]}},
    {"title": "Bread", "ingredients": {"connect": {"name": "flour"}, "create": {"name": "yeast"}}}]}},
  "include": {"recipes": true}}');

-- One call reads through the same relations: the recipes with no egg.
SELECT nested_read('recipes', 'findMany', '{
  "where":  {"ingredients": {"none": {"name": "egg"}}},
  "select": {"title": true, "cook": {"select": {"name": true}}, "ingredients": {"select": {"name": true}}}}');
