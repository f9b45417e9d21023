"""Elasticsearch's Python client, its helpers and its DSL, against the server at SKERRY_URL."""

import os
import time
import unittest
from datetime import datetime, timezone

from elasticsearch import (
    AuthenticationException,
    BadRequestError,
    ConflictError,
    Elasticsearch,
    NotFoundError,
    dsl,
    helpers,
)

URL = os.environ["SKERRY_URL"]
client = Elasticsearch(URL, api_key=os.environ["SKERRY_KEY"], http_compress=True)
dsl.connections.add_connection("default", client)


class Client(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        fields = {"name": {"type": "text"}, "brand": {"type": "keyword"}, "price": {"type": "integer"}}
        client.indices.create(index="py-shop", mappings={"properties": fields})
        products = (
            {"_id": n, "name": "copper kettle" if n % 10 == 0 else "oak tray", "brand": f"b{n % 3}", "price": n}
            for n in range(300)
        )
        cls.loaded = helpers.bulk(client, products, index="py-shop", chunk_size=120, refresh=True)

    def test_bulk_helper(self):
        self.assertEqual(self.loaded, (300, []))
        self.assertEqual(client.count(index="py-shop")["count"], 300)

    def test_search(self):
        found = client.search(
            index="py-shop",
            query={"match": {"name": "kettle"}},
            sort=[{"price": "desc"}],
            size=2,
            aggs={"brands": {"terms": {"field": "brand"}}},
        )
        self.assertEqual([hit["_id"] for hit in found["hits"]["hits"]], ["290", "280"])
        self.assertEqual([bucket["doc_count"] for bucket in found["aggregations"]["brands"]["buckets"]], [10, 10, 10])

    def test_scan(self):
        prices = [hit["_source"]["price"] for hit in helpers.scan(client, index="py-shop", size=70)]
        self.assertEqual(sorted(prices), list(range(300)))

    def test_bad_items_fail_alone(self):
        notes = [{"_id": 1, "n": 1}, {"_id": 2, "n": "many"}, {"_id": 3, "text": "cut \ud83d"}]
        written, errors = helpers.bulk(client, notes, index="py-notes", raise_on_error=False)
        self.assertEqual((written, [error["index"]["_id"] for error in errors]), (2, ["2"]))
        self.assertEqual(client.get(index="py-notes", id="3")["_source"], {"text": "cut \ud83d"})

    def test_update_with_routing_and_versions(self):
        version = time.time_ns()
        place = {"index": "py-stock", "id": "a/1"}
        client.index(**place, document={"left": 3}, routing="north", version=version, version_type="external")
        client.update(**place, doc={"sold": 1})
        found = client.get(**place)
        self.assertEqual(found["_source"], {"left": 3, "sold": 1})
        self.assertEqual((found["_routing"], found["_version"]), ("north", version + 1))

    def test_scripted_upsert(self):
        script = {"source": "ctx._source.left += params.by", "params": {"by": 2}}
        for _ in range(2):
            client.update(index="py-stock", id="rope", script=script, upsert={"left": 1})
        self.assertEqual(client.get(index="py-stock", id="rope")["_source"], {"left": 3})

    def test_reindex_under_a_template_and_delete_by_query(self):
        template = {"mappings": {"properties": {"brand": {"type": "keyword"}}}}
        client.indices.put_index_template(name="py-copies", index_patterns=["py-copy-*"], template=template)
        copied = client.reindex(source={"index": "py-shop"}, dest={"index": "py-copy-1"}, refresh=True)
        self.assertEqual(copied["created"], 300)
        fields = client.indices.get_mapping(index="py-copy-1")["py-copy-1"]["mappings"]["properties"]
        self.assertEqual(fields["brand"], {"type": "keyword"})
        self.assertEqual(dsl.Search(index="py-copy-1").filter("term", brand="b0").delete().deleted, 100)
        self.assertEqual(client.cat.count(index="py-copy-1", format="json")[0]["count"], "200")

    def test_errors(self):
        with self.assertRaises(NotFoundError):
            client.get(index="py-shop", id="none")
        with self.assertRaises(ConflictError):
            client.create(index="py-shop", id="1", document={})
        with self.assertRaisesRegex(BadRequestError, "mtach"):
            client.search(index="py-shop", query={"mtach": {}})
        with self.assertRaises(AuthenticationException):
            client.options(api_key="wrong").count(index="py-shop")


class Post(dsl.Document):
    title = dsl.Text(analyzer="english", fields={"raw": dsl.Keyword()})
    tags = dsl.Keyword(multi=True)
    published = dsl.Date()

    class Index:
        name = "py-posts"


class Dsl(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        Post.init()
        for day, title in enumerate(["Mending sails", "A mended net", "Smoked mackerel"], 1):
            published = datetime(2024, 3, day, tzinfo=timezone.utc)
            Post(_id=day, title=title, tags=["sea", f"day{day}"], published=published).save(refresh=True)

    def test_search(self):
        search = Post.search().query("match", title="mend").sort("-published").highlight("title")
        search.aggs.bucket("tags", "terms", field="tags", size=1)
        found = search.execute()
        self.assertEqual([post.published.day for post in found], [2, 1])
        self.assertEqual(list(found[0].meta.highlight.title), ["A <em>mended</em> net"])
        self.assertEqual([(tag.key, tag.doc_count) for tag in found.aggregations.tags], [("sea", 2)])

    def test_count_scan_and_iterate(self):
        search = Post.search().filter("term", tags="sea")
        self.assertEqual(search.count(), 3)
        self.assertEqual(sorted(post.meta.id for post in search.scan()), ["1", "2", "3"])
        self.assertEqual(sorted(post.meta.id for post in search.extra(size=2).iterate()), ["1", "2", "3"])

    def test_stale_copy_cannot_be_saved(self):
        Post(_id="draft", title="Tar").save()
        first, second = Post.get("draft"), Post.get("draft")
        first.update(title="Tar and rope")
        with self.assertRaises(ConflictError):
            second.save()
        self.assertEqual([post.title for post in Post.mget(["draft"])], ["Tar and rope"])
        first.delete()
        self.assertFalse(Post.exists("draft"))


unittest.main()
