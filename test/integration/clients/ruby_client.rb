# Elasticsearch's Ruby client, and elasticsearch-model over ActiveRecord, against the server at SKERRY_URL.
require 'active_record'
require 'active_support/all' # as Rails does: the model needs it to import
require 'elasticsearch'
require 'elasticsearch/model'
require 'minitest/autorun'

CLIENT = Elasticsearch::Client.new(url: ENV.fetch('SKERRY_URL'), api_key: ENV.fetch('SKERRY_KEY'))
Errors = Elasticsearch::Transport::Transport::Errors

class ClientTest < Minitest::Test
  FIELDS = { name: { type: 'text' }, price: { type: 'integer' } }.freeze
  CLIENT.indices.create(index: 'rb-shop', body: { mappings: { properties: FIELDS } })
  products = Array.new(300) do |n|
    { index: { _id: n, data: { name: (n % 10).zero? ? 'copper kettle' : 'oak tray', price: n } } }
  end
  LOADED = CLIENT.bulk(index: 'rb-shop', body: products, refresh: true)

  def test_bulk
    assert_equal [false, 300], [LOADED['errors'], CLIENT.count(index: 'rb-shop')['count']]
  end

  def test_search_with_nil_options
    body = { query: { match: { name: { query: 'kettle', analyzer: nil } } }, sort: { price: 'desc' }, size: 2, from: nil }
    assert_equal %w[290 280], (CLIENT.search(index: 'rb-shop', body: body)['hits']['hits'].map { |hit| hit['_id'] })
  end

  def test_scroll
    prices = []
    page = CLIENT.search(index: 'rb-shop', scroll: '1m', size: 70, sort: '_doc')
    until page['hits']['hits'].empty?
      prices.concat(page['hits']['hits'].map { |hit| hit['_source']['price'] })
      page = CLIENT.scroll(body: { scroll_id: page['_scroll_id'], scroll: '1m' })
    end
    assert_equal (0...300).to_a, prices.sort
    assert CLIENT.clear_scroll(body: { scroll_id: page['_scroll_id'] })['succeeded']
  end

  def test_update_with_routing
    CLIENT.index(index: 'rb-stock', id: 'a 1', routing: 'north', body: { left: 3 })
    CLIENT.update(index: 'rb-stock', id: 'a 1', routing: 'north', body: { doc: { sold: 1 } })
    found = CLIENT.get(index: 'rb-stock', id: 'a 1', routing: 'north')
    assert_equal [{ 'left' => 3, 'sold' => 1 }, 'north'], found.values_at('_source', '_routing')
  end

  def test_errors
    assert_raises(Errors::NotFound) { CLIENT.get(index: 'rb-shop', id: 'none') }
    assert_raises(Errors::Conflict) { CLIENT.create(index: 'rb-shop', id: 1, body: { price: 1 }) }
    error = assert_raises(Errors::BadRequest) { CLIENT.search(index: 'rb-shop', body: { query: { mtach: {} } }) }
    assert_match(/mtach/, error.message)
  end
end

ActiveRecord::Base.establish_connection(adapter: 'sqlite3', database: ':memory:')
ActiveRecord::Base.connection.create_table(:articles) { |table| table.string :title }
Elasticsearch::Model.client = CLIENT

class Article < ActiveRecord::Base
  include Elasticsearch::Model
  include Elasticsearch::Model::Callbacks
  index_name 'rb-articles'
  mappings { indexes :title, analyzer: 'english' }
end

class ModelTest < Minitest::Test
  def titles(query)
    Article.__elasticsearch__.refresh_index!
    Article.search(query).records.map(&:title).sort
  end

  def test_import_and_callbacks
    Article.insert_all([{ title: 'Mending sails' }, { title: 'Smoked mackerel' }])
    assert_equal 0, Article.import(force: true)
    net = Article.create!(title: 'A mended net')
    assert_equal ['A mended net', 'Mending sails'], titles('title:mend')
    net.update!(title: 'A smoked eel')
    assert_equal ['A smoked eel', 'Smoked mackerel'], titles(query: { match: { title: 'smoking' } })
    net.destroy!
    assert_equal ['Smoked mackerel'], titles('title:smoked')
  end
end
