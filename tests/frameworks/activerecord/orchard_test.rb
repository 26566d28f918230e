# frozen_string_literal: true

require 'json'
require 'minitest/autorun'
require_relative 'orchard'
require_relative 'recipe'

# A database that ActiveRecord makes, fills and migrates.
class OrchardTest < Minitest::Test
  NINE = Time.utc(2023, 9, 14, 9)
  HILL = '6f1c2a9e-3b7d-4c55-9a10-52e8d4b7c301'

  def setup
    ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:')
    CreateOrchard.migrate(:up)
    fill
    before = schema
    @db = describe_tables(connection, ENV.fetch('RELATE_LIBRARY'))
    assert_equal before, schema
  end

  def test_filters_find_the_same_rows
    [
      [Crate.where(picked: NINE), { picked: '2023-09-14T11:00:00+02:00' }],
      [Crate.where('picked > ?', NINE), { picked: { gt: '2023-09-14T09:00:00.000Z' } }],
      [Crate.where(picked: ..NINE), { picked: { lte: '2023-09-14T09:00:00.000Z' } }],
      [Crate.where(best_before: ..Date.new(2023, 10, 1)), { best_before: { lte: '2023-10-01' } }],
      [Crate.where(price: '0.10'), { price: '0.10' }],
      [Crate.cider, { grade: 'cider' }],
      [Crate.where(traits: { town: 'A&B', size: 2 }.then { |value| [value] }),
       { traits: { equals: { size: 2, town: 'A&B' } } }],
      [Crate.where(grower: HILL), { grower_id: HILL }],
      [Crate.joins(:grower).where(growers: { organic: false }), { grower: { organic: false } }],
      [Crate.joins(:categories).where(categories: { name: 'tart' }), { categories: { some: { name: 'tart' } } }],
      [Crate.joins(:remarks), { remarks: { some: {} } }]
    ].each do |theirs, ours|
      assert_includes 1..3, theirs.count, ours
      assert_equal theirs.ids.sort, call(:read, :crates, :findMany, { where: ours }).map { |crate| crate['id'] }, ours
    end
  end

  def test_activerecord_loads_and_finds_what_we_create
    data = { price: '19.90', picked: '2024-02-29T10:30:00+01:00', best_before: '2024-03-15', grade: 'cider',
             traits: { size: 5 }, categories: { connect: [1] }, remarks: { create: { text: 'early' } } }
    made = call(:write, :growers, :create, { data: { name: 'Ridge', crates: { create: data } } })
    grower = Grower.find_by!(id: made['id'], organic: false, created_at: Time.iso8601(made['created_at']))
    assert_in_delta Time.now, grower.updated_at, 300
    values = { price: BigDecimal('19.90'), picked: Time.utc(2024, 2, 29, 9, 30), best_before: Date.new(2024, 3, 15) }
    crate = grower.crates.cider.find_by!(values)
    assert_equal values.values + [{ 'size' => 5 }], crate.values_at(*values.keys, :traits)
    assert_equal ['sweet'], crate.categories.map(&:name)
    assert_equal crate, Remark.find_by!(text: 'early').subject
  end

  def test_a_class_in_a_module_is_a_polymorphic_target
    call(:write, :categories, :update, { where: 2, data: { remarks: { create: { text: 'sharp' } } } })
    assert_equal Category.find(2), Remark.find_by!(text: 'sharp').subject
  end

  def test_an_empty_table_gets_activerecords_forms
    [NINE, NINE + 0.25r].each do |began|
      call(:write, :frosts, :create, { data: { began: began.iso8601(3), day: '2023-09-14T00:00:00.000Z' } })
      assert_equal began, Frost.find_by!(began:, day: NINE.to_date).began
    end
  end

  def test_an_update_sets_its_timestamp
    call(:write, :growers, :update, { where: HILL, data: { name: 'Top' } }, { now: NINE.to_i * 1000 })
    refute_equal NINE, Grower.find_by!(name: 'Top', updated_at: NINE).created_at
  end

  def test_a_delete_cascades_as_activerecords_does
    Grower.transaction do
      Grower.destroy(HILL)
      assert_equal [1, 2, 0, 2], counts
      raise ActiveRecord::Rollback
    end
    call(:write, :growers, :delete, { where: HILL })
    assert_equal [1, 2, 0, 2], counts
  end

  def test_a_migration_that_rebuilds_tables_runs
    TightenOrchard.migrate(:up)
    grower = call(:read, :growers, :findUnique, { where: HILL, include: { crates: true } })
    assert_equal ['Hill', %w[12.5 0.1]], [grower['title'], grower['crates'].map { |crate| crate['price'] }]
  end

  private

  def connection = ActiveRecord::Base.connection

  def schema = connection.select_values('SELECT sql FROM sqlite_schema')

  def counts
    %w[growers crates categories_crates categories].map do |name|
      connection.select_value("SELECT count(*) FROM #{name}")
    end
  end

  def call(verb, model, operation, args, options = {})
    arguments = [model.to_s, operation.to_s, JSON.generate(args), JSON.generate(options)]
    JSON.parse(@db.get_first_value("SELECT nested_#{verb}(?, ?, ?, ?)", arguments))
  end

  def fill
    sweet, tart = Category.create!([{ name: 'sweet' }, { name: 'tart' }])
    Grower.create!(id: HILL, name: 'Hill', organic: true).crates.create!(
      [{ price: '12.50', picked: NINE, best_before: '2023-10-01', traits: { town: 'A&B', size: 2 }, grade: :dessert,
         categories: [sweet, tart] },
       { price: '0.10', picked: NINE + 21_600.25r, best_before: '2023-10-02', grade: :cider, categories: [tart] }]
    )
    old, = Grower.create!(name: 'Vale').crates.create!([{ price: 100, picked: NINE - 400.days }, { price: 7 }])
    Remark.create!([{ text: 'bruised', subject: old }, { text: 'faded', subject: sweet }])
  end
end
