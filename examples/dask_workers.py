"""Validate addresses on four Dask worker processes, which share one rate limit, budget and cache through Redis.

    python examples/dask_workers.py [CONFIG]

Give the config a `redis: {url: ...}` block. With no config, the offline provider answers.
"""

import sys
from collections import Counter
from collections.abc import Iterable

from dask.distributed import Client

import gateway


def verdicts(addresses: list[str], client: gateway.Gateway) -> list[str]:
    results = client.validate_many(addresses, concurrency=2)
    return [result.code if isinstance(result, gateway.GatewayError) else result.verdict for result in results]


def count_verdicts(addresses: list[str], client: gateway.Gateway) -> Counter[str]:
    chunks = [addresses[start : start + 10] for start in range(0, len(addresses), 10)]
    with Client(n_workers=4, threads_per_worker=1, host="127.0.0.1", dashboard_address=None) as cluster:
        # The client is pickled with each task. Within a worker, all its copies are one.
        answers: Iterable[list[str]] = cluster.gather(cluster.map(verdicts, chunks, client=client, pure=False))
    return Counter(str(verdict) for chunk in answers for verdict in chunk)


if __name__ == "__main__":
    client = gateway.Gateway.from_file(sys.argv[1]) if sys.argv[1:] else gateway.Gateway()
    print(dict(count_verdicts([f"{number} Juniper St, Salem, MA 01970" for number in range(1, 121)], client)))
