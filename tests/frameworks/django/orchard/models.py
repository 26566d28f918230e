import uuid

from django.contrib.contenttypes.fields import GenericForeignKey, GenericRelation
from django.contrib.contenttypes.models import ContentType
from django.db import models


class Grower(models.Model):
    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    name = models.CharField(max_length=40)
    organic = models.BooleanField(default=False)
    created_at = models.DateTimeField(auto_now_add=True)
    updated_at = models.DateTimeField(auto_now=True)


class Label(models.Model):
    name = models.CharField(max_length=40)


class Remark(models.Model):
    text = models.TextField()
    content_type = models.ForeignKey(ContentType, models.CASCADE)
    object_id = models.PositiveIntegerField()
    content_object = GenericForeignKey()


class Crate(models.Model):
    grower = models.ForeignKey(Grower, models.CASCADE)
    price = models.DecimalField(max_digits=8, decimal_places=2)
    picked = models.DateTimeField(null=True)
    best_before = models.DateField(null=True)
    traits = models.JSONField(null=True)
    labels = models.ManyToManyField(Label)
    remarks = GenericRelation(Remark)


class Frost(models.Model):
    """Has no rows when the database is described."""

    id = models.UUIDField(primary_key=True, default=uuid.uuid4)
    began = models.DateTimeField()
    day = models.DateField()
