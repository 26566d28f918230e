<?php

namespace App\Models;

use Illuminate\Database\Eloquent\Model;

class Grower extends Model
{
    public $incrementing = false;
    protected $keyType = 'string';
    protected $casts = ['organic' => 'boolean'];

    public function crates()
    {
        return $this->hasMany(Crate::class);
    }
}

class Crate extends Model
{
    protected $casts = ['price' => 'decimal:2', 'picked' => 'datetime', 'best_before' => 'date', 'traits' => 'array'];

    public function grower()
    {
        return $this->belongsTo(Grower::class);
    }

    public function labels()
    {
        return $this->belongsToMany(Label::class)->withTimestamps();
    }

    public function remarks()
    {
        return $this->morphMany(Remark::class, 'subject');
    }
}

class Label extends Model
{
}

class Remark extends Model
{
    public function subject()
    {
        return $this->morphTo();
    }
}

/** Has no rows when the database is described. */
class Frost extends Model
{
    protected $casts = ['began' => 'datetime', 'day' => 'date'];
}
