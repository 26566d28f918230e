-- The tables of schema.prisma, in the form of Prisma Migrate, whose engine is a separate download.
CREATE TABLE "growers" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "full_name" TEXT NOT NULL,
    "organic" BOOLEAN NOT NULL DEFAULT false,
    "token" TEXT NOT NULL,
    "note" TEXT,
    "created_at" DATETIME NOT NULL DEFAULT CURRENT_TIMESTAMP,
    "updated_at" DATETIME NOT NULL
);
CREATE TABLE "Crate" (
    "id" INTEGER NOT NULL PRIMARY KEY AUTOINCREMENT,
    "row" INTEGER NOT NULL,
    "slot" INTEGER NOT NULL,
    "size" TEXT NOT NULL DEFAULT 's',
    "price" DECIMAL NOT NULL DEFAULT 2.5,
    "pips" BIGINT,
    "weight" REAL,
    "picked" DATETIME,
    "due" DATETIME NOT NULL DEFAULT '2030-01-01 00:00:00 +00:00',
    "traits" JSONB,
    "code" BLOB,
    "grower" TEXT NOT NULL,
    CONSTRAINT "Crate_grower_fkey" FOREIGN KEY ("grower") REFERENCES "growers" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE "Label" (
    "id" TEXT NOT NULL PRIMARY KEY,
    "name" TEXT NOT NULL
);
CREATE TABLE "_Mentoring" (
    "A" TEXT NOT NULL,
    "B" TEXT NOT NULL,
    CONSTRAINT "_Mentoring_A_fkey" FOREIGN KEY ("A") REFERENCES "growers" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "_Mentoring_B_fkey" FOREIGN KEY ("B") REFERENCES "growers" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE TABLE "_CrateToLabel" (
    "A" INTEGER NOT NULL,
    "B" TEXT NOT NULL,
    CONSTRAINT "_CrateToLabel_A_fkey" FOREIGN KEY ("A") REFERENCES "Crate" ("id") ON DELETE CASCADE ON UPDATE CASCADE,
    CONSTRAINT "_CrateToLabel_B_fkey" FOREIGN KEY ("B") REFERENCES "Label" ("id") ON DELETE CASCADE ON UPDATE CASCADE
);
CREATE UNIQUE INDEX "growers_full_name_key" ON "growers"("full_name");
CREATE UNIQUE INDEX "Crate_row_slot_key" ON "Crate"("row", "slot");
CREATE UNIQUE INDEX "Label_name_key" ON "Label"("name");
CREATE UNIQUE INDEX "_Mentoring_AB_unique" ON "_Mentoring"("A", "B");
CREATE INDEX "_Mentoring_B_index" ON "_Mentoring"("B");
CREATE UNIQUE INDEX "_CrateToLabel_AB_unique" ON "_CrateToLabel"("A", "B");
CREATE INDEX "_CrateToLabel_B_index" ON "_CrateToLabel"("B");
