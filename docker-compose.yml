# One Elasticsearch node for trying qieci: docker compose up --wait
# Security is off, so the port is open to this computer only.
services:
  elasticsearch:
    image: elasticsearch:${ELASTICSEARCH_VERSION:-8.19.2}
    environment:
      discovery.type: single-node
      xpack.security.enabled: 'false'
      # Or a laptop with a disk 90% full would get no index.
      cluster.routing.allocation.disk.threshold_enabled: 'false'
      ES_JAVA_OPTS: -Xms1g -Xmx1g
    ports:
      - 127.0.0.1:9200:9200
    volumes:
      - elasticsearch-data:/usr/share/elasticsearch/data
    healthcheck:
      test: ['CMD', 'curl', '-fsS', 'http://localhost:9200/_cluster/health?wait_for_status=yellow&timeout=4s']
      interval: 5s
      timeout: 5s
      retries: 30
      start_period: 20s

volumes:
  elasticsearch-data:
