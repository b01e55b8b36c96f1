FROM python:3.11-slim AS build
WORKDIR /source
# The pinned requirements include the scan extra.
COPY requirements.txt ./
RUN python -m venv /opt/trainbank && /opt/trainbank/bin/pip install --no-cache-dir -r requirements.txt
COPY pyproject.toml README.md hatch_build.py ./
COPY fixtures fixtures
COPY grader grader
COPY trainbank trainbank
RUN /opt/trainbank/bin/pip install --no-cache-dir --no-deps .

FROM python:3.11-slim
ENV PATH=/opt/trainbank/bin:$PATH
ENV PYTHONUNBUFFERED=1 TRAINBANK_DATA=/data
RUN useradd --create-home --uid 1000 trainbank && install -d -m 700 -o trainbank -g trainbank /data
COPY --from=build /opt/trainbank /opt/trainbank
USER 1000
WORKDIR /home/trainbank
VOLUME /data
EXPOSE 8000
HEALTHCHECK --interval=10s --timeout=15s --start-period=10m CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000); c.request('GET', '/health/'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["trainbank", "serve", "--host", "0.0.0.0", "--port", "8000"]
