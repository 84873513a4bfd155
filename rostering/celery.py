import os

from celery import Celery

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rostering.settings")

app = Celery("evenshift")
app.config_from_object("django.conf:settings", namespace="CELERY")
app.autodiscover_tasks()
