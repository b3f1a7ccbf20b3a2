/* librdkafka's mock cluster, whose leaders kcat cannot move. It prints its servers, then obeys lines "PARTITION BROKER". */
#include <librdkafka/rdkafka.h>
#include <librdkafka/rdkafka_mock.h>
#include <stdio.h>

int main(void) {
  char error[256];
  rd_kafka_t *client = rd_kafka_new(RD_KAFKA_PRODUCER, NULL, error, sizeof error);
  rd_kafka_mock_cluster_t *cluster = rd_kafka_mock_cluster_new(client, 2);
  rd_kafka_mock_topic_create(cluster, "logs", 2, 2);
  rd_kafka_mock_partition_set_leader(cluster, "logs", 0, 1);
  rd_kafka_mock_partition_set_leader(cluster, "logs", 1, 2);
  setbuf(stdout, NULL);
  puts(rd_kafka_mock_cluster_bootstraps(cluster));
  for (int partition, broker; scanf("%d %d", &partition, &broker) == 2; puts("moved")) {
    if (rd_kafka_mock_partition_set_leader(cluster, "logs", partition, broker)) return 1;
  }
  return 0;
}
