FROM python:3.11-slim AS build
COPY . /source
RUN python -m venv /opt/torquewise \
    && /opt/torquewise/bin/pip install --constraint /source/.ci/constraints.txt "/source[postgres]"

FROM python:3.11-slim
COPY --from=build /opt/torquewise /opt/torquewise
RUN useradd --create-home torquewise
USER torquewise
ENV PATH=/opt/torquewise/bin:$PATH
EXPOSE 8000
CMD ["torquewise", "serve", "--host", "0.0.0.0"]
