# frozen_string_literal: true

require 'active_record'
require 'securerandom'

ActiveRecord::Migration.verbose = false

# Has no foreign keys, as many Rails schemas have not.
class CreateOrchard < ActiveRecord::Migration[6.1]
  def change
    create_table :growers, id: :string do |t|
      t.string :name, null: false
      t.boolean :organic, null: false, default: false
      t.timestamps
    end
    create_table :crates do |t|
      t.references :grower, type: :string, null: false
      t.decimal :price, precision: 8, scale: 2
      t.integer :grade
      t.datetime :picked, precision: 6
      t.date :best_before
      t.json :traits
    end
    create_table(:categories) { |t| t.string :name }
    create_join_table :crates, :categories
    create_table :remarks do |t|
      t.string :text
      t.references :subject, polymorphic: true
      t.timestamps
    end
    create_table :frosts do |t|
      t.datetime :began, precision: 6
      t.date :day
    end
  end
end

# Each of its steps rebuilds a table.
class TightenOrchard < ActiveRecord::Migration[6.1]
  def change
    change_column_null :crates, :price, false
    rename_column :growers, :name, :title
  end
end

class Grower < ActiveRecord::Base
  has_many :crates, dependent: :destroy
  before_create { self.id ||= SecureRandom.uuid }
end

class Crate < ActiveRecord::Base
  belongs_to :grower
  has_and_belongs_to_many :categories, class_name: 'Catalog::Category'
  has_many :remarks, as: :subject
  enum grade: { dessert: 0, cider: 1 }
end

module Catalog
  class Category < ActiveRecord::Base; end
end
Category = Catalog::Category

class Remark < ActiveRecord::Base
  belongs_to :subject, polymorphic: true
end

# Has no rows when the database is described.
class Frost < ActiveRecord::Base; end
