FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/evenshift \
    && /opt/evenshift/bin/pip install --no-cache-dir --constraint /source/constraints.txt /source

FROM python:3.11-slim
RUN useradd --uid 10001 --create-home evenshift \
    && install --directory --owner=evenshift --group=evenshift --mode=700 /data
COPY --from=build /opt/evenshift /opt/evenshift
# Numba cannot write its compiled code beside the read-only source.
ENV PATH=/opt/evenshift/bin:$PATH \
    EVENSHIFT_PRODUCTION=1 \
    EVENSHIFT_DATA=/data \
    NUMBA_CACHE_DIR=/data/compiled \
    PYTHONUNBUFFERED=1
USER 10001
WORKDIR /home/evenshift
VOLUME /data
EXPOSE 8000
HEALTHCHECK --start-period=2m CMD ["python", "-m", "rostering.operations.probe", "--web", "127.0.0.1:8000"]
CMD ["evenshift", "serve", "--host", "0.0.0.0"]
