<?php

// A database that Laravel's Eloquent makes, fills and migrates.

use App\Models\{Crate, Frost, Grower, Label, Remark};
use Carbon\Carbon;
use Illuminate\Database\Capsule\Manager as DB;
use Illuminate\Database\Eloquent\Model;

require 'Illuminate/Database/autoload.php';
require 'models.php';
require 'recipe.php';

const HILL = '6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301';
const VALE = '0b9d7e52-8c41-4f6a-b3d2-7a15c9e0f482';

function same($expected, $actual, string $what): void
{
    if ($expected !== $actual) {
        throw new Exception("$what: expected " . json_encode($expected) . ', got ' . json_encode($actual));
    }
}

function call(SQLite3 $db, string $verb, string $model, string $operation, array $args, ?array $options = null)
{
    $statement = $db->prepare("SELECT nested_$verb(?, ?, ?, ?)");
    foreach ([$model, $operation, json_encode($args), $options ? json_encode($options) : null] as $i => $value) {
        $statement->bindValue($i + 1, $value);
    }
    // `execute` and `fetchArray` each run the statement, which would write twice.
    return json_decode($db->querySingle($statement->getSQL(true)), true);
}

touch('orchard.db');
$manager = new DB();
$manager->addConnection(['driver' => 'sqlite', 'database' => 'orchard.db', 'foreign_key_constraints' => true]);
$manager->setAsGlobal();
$manager->bootEloquent();
Model::unguard();

DB::schema()->create('growers', function ($table) {
    $table->uuid('id')->primary();
    $table->string('name');
    $table->boolean('organic')->default(false);
    $table->timestamps();
});
DB::schema()->create('crates', function ($table) {
    $table->id();
    $table->foreignUuid('grower_id')->constrained()->cascadeOnDelete();
    $table->decimal('price');
    $table->dateTime('picked')->nullable();
    $table->date('best_before')->nullable();
    $table->json('traits')->nullable();
    $table->timestamps();
});
DB::schema()->create('labels', function ($table) {
    $table->id();
    $table->string('name');
    $table->timestamps();
});
DB::schema()->create('crate_label', function ($table) {
    $table->foreignId('crate_id');
    $table->foreignId('label_id');
    $table->timestamps();
});
DB::schema()->create('remarks', function ($table) {
    $table->id();
    $table->string('text');
    $table->morphs('subject');
    $table->timestamps();
});
DB::schema()->create('frosts', function ($table) {
    $table->id();
    $table->dateTime('began');
    $table->date('day');
    $table->timestamps();
});

$nine = Carbon::parse('2023-09-14 09:00:00');
[$sweet, $tart] = [Label::create(['name' => 'sweet']), Label::create(['name' => 'tart'])];
$hill = Grower::create(['id' => HILL, 'name' => 'Hill', 'organic' => true]);
$vale = Grower::create(['id' => VALE, 'name' => 'Vale']);
$traits = ['town' => 'Zürich', 'size' => 2];
$hill->crates()->create(['price' => '12.50', 'picked' => $nine, 'best_before' => '2023-10-01', 'traits' => $traits])
    ->labels()->attach([1, 2]);
$hill->crates()->create(['price' => '0.10', 'picked' => '2023-09-14 15:00:00', 'best_before' => '2023-10-02'])
    ->labels()->attach(2);
$vale->crates()->create(['price' => 100, 'picked' => '2022-08-10 09:00:00'])->remarks()->create(['text' => 'bruised']);
$vale->crates()->create(['price' => 7]);

$schema = fn () => DB::table('sqlite_schema')->pluck('sql')->all();
$before = $schema();
$db = describe('orchard.db');
same($before, $schema(), 'the schema');

$filters = [
    [Crate::where('picked', $nine), ['picked' => '2023-09-14T11:00:00+02:00']],
    [Crate::where('picked', '>', $nine), ['picked' => ['gt' => '2023-09-14T09:00:00.000Z']]],
    [Crate::whereDate('best_before', '<=', '2023-10-01'), ['best_before' => ['lte' => '2023-10-01']]],
    [Crate::where('price', '0.10'), ['price' => '0.10']],
    [Crate::where('traits->town', 'Zürich'), ['traits' => ['equals' => array_reverse($traits)]]],
    [Crate::where('grower_id', HILL), ['grower_id' => HILL]],
    [Crate::whereRelation('grower', 'organic', false), ['grower' => ['organic' => false]]],
    [Crate::whereRelation('labels', 'name', 'tart'), ['labels' => ['some' => ['name' => 'tart']]]],
    [Crate::has('remarks'), ['remarks' => ['some' => new stdClass()]]],
];
foreach ($filters as [$theirs, $ours]) {
    $ids = $theirs->orderBy('id')->pluck('id')->all();
    same(true, in_array(count($ids), [1, 2, 3]), 'some rows match ' . json_encode($ours));
    same($ids, array_column(call($db, 'read', 'crates', 'findMany', ['where' => $ours]), 'id'), json_encode($ours));
}

$made = call($db, 'write', 'growers', 'create', ['data' => ['name' => 'Ridge', 'crates' => ['create' => [
    'price' => '19.90', 'picked' => '2024-02-29T10:30:00+01:00', 'best_before' => '2024-03-15',
    'traits' => ['size' => 5], 'labels' => ['connect' => [1]], 'remarks' => ['create' => ['text' => 'early']],
]]]]);
$grower = Grower::where(['id' => $made['id'], 'created_at' => Carbon::parse($made['created_at'])])->sole();
same([false, false], [$grower->organic, $made['organic']], 'the default');
$crate = $grower->crates()->where([
    'picked' => Carbon::parse('2024-02-29 09:30'), 'best_before' => Carbon::parse('2024-03-15'), 'traits->size' => 5,
])->sole();
same(['19.90', ['size' => 5]], [$crate->price, $crate->traits], 'the created crate');
same(true, $crate->labels->sole()->pivot->created_at->equalTo($grower->updated_at), 'the stamp of the join row');
same(true, Remark::where('text', 'early')->sole()->subject->is($crate), 'the subject of the remark');

call($db, 'write', 'frosts', 'create', ['data' => ['began' => '2023-09-14T09:00:00.000Z', 'day' => '2023-09-14']]);
same(1, Frost::where(['began' => $nine, 'day' => Carbon::parse('2023-09-14')])->count(), 'the forms of an empty table');

call($db, 'write', 'growers', 'update', ['where' => HILL, 'data' => ['name' => 'Top']], ['now' => 1694682000250]);
same('Top', Grower::where('updated_at', $nine)->sole()->name, 'the timestamp of an update');

call($db, 'write', 'growers', 'delete', ['where' => HILL]);
same([2, 3, 1, 2], [Grower::count(), Crate::count(), DB::table('crate_label')->count(), Label::count()], 'the cascade');

DB::schema()->table('crates', fn ($table) => $table->integer('weight')->default(5));
DB::schema()->drop('remarks');
$crate = call($db, 'read', 'crates', 'findUnique', ['where' => 4]);
same(['7', 5], [$crate['price'], $crate['weight']], 'a crate after the migration');
