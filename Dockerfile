FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/torquewise \
    && /opt/torquewise/bin/pip install --constraint /source/.ci/constraints.txt "/source[postgres]"

FROM python:3.11-slim
COPY --from=build /opt/torquewise /opt/torquewise
RUN useradd --create-home --uid 10001 torquewise
USER 10001
WORKDIR /home/torquewise
ENV PATH=/opt/torquewise/bin:$PATH
EXPOSE 8000
HEALTHCHECK --interval=15s --timeout=10s --start-period=60s CMD ["python", "-c", "import http.client as h; c = h.HTTPConnection('127.0.0.1', 8000, timeout=8); c.request('GET', '/healthz'); raise SystemExit(c.getresponse().status != 200)"]
CMD ["torquewise", "serve", "--host", "0.0.0.0"]
