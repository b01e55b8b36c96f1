FROM python:3.12-slim
ENV PYTHONUNBUFFERED=1 TRAINBANK_DATA=/data
WORKDIR /source
COPY requirements.txt .
RUN pip install --no-cache-dir -r requirements.txt
COPY . .
RUN pip install --no-cache-dir --no-deps . && useradd --create-home trainbank && install -d -o trainbank /data
USER trainbank
WORKDIR /data
EXPOSE 8000
CMD ["trainbank", "serve", "--host", "0.0.0.0"]
