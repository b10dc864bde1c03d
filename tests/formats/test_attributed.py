"""Node-link JSON, GraphML and GML."""

import json
from fractions import Fraction

import networkx as nx
import pytest
from hypothesis import given, strategies as st


def node_link(ids, pairs, key="links"):
    return json.dumps(
        {"nodes": [{"id": v} for v in ids], key: [{"source": u, "target": v} for u, v in pairs]}
    )


def graphml(body, keys=""):
    return f"<graphml>{keys}<graph>{body}</graph></graphml>"


@pytest.mark.parametrize(
    ("text", "edges", "note"),
    [
        (node_link("abc", [(2, 0)]), "c~a", "by position"),
        (node_link([1, 2, 3], [(0, 2)]), "1~3", "by position"),
        (node_link([1, 2, 3], [(1, 3)]), "1~3", ""),
        (node_link([2, 0, 1], [(0, 1)], "edges"), "0~1", ""),
        (node_link([[0, 1], [0, 2]], [([0, 1], [0, 2])]), "(0, 1)~(0, 2)", ""),
        (node_link("ab", [({"id": "a"}, {"id": "b"})]), "a~b", ""),
        ('{"nodes": [{"name": "a"}, {"name": "b"}], "links": [[0, 1]]}', "a~b", "by position"),
        (
            '{"directed": true, "nodes": [{"x": NaN}, {}], "edges": [{"from": 0, "to": 1}]}',
            "0~1",
            "directions",
        ),
        ('Creator "x" graph [ node [ id a ] node [ id b ] edge [ source a target b ] ]', "a~b", ""),
        (
            'graph\n[ directed 1 # remark\nnode [ id 0 label "#1 &amp; [x]" graphics [ id 5 ] ]\n'
            'node [ id 1 label "R&notes" ] edge [ source 0 target 1 ] ]',
            "#1 & [x]~R&notes",
            "directions",
        ),
        ('graph [ node [ id 0 label "x" ] node [ id 1 label "x" ] edge [ source 0 target 1 ] ]', "0~1", ""),
        (
            '<!DOCTYPE graphml SYSTEM "graphml.dtd">'
            '<g:graphml xmlns:g="urn:other"><g:graph edgedefault="directed">'
            '<g:edge source="a" target="b"/><g:node id="a"/><g:node id="b"/></g:graph></g:graphml>',
            "a~b",
            "directions",
        ),
    ],
)
def test_quirks(read, text, edges, note):
    assert read.edges(text) == edges
    assert note in read.notes if note else not read.notes


def test_links_that_fit_both_ids_and_positions(read):
    text = node_link([2, 0, 1], [(0, 1)])
    assert "--links-by" in read.refusal(text)
    assert read.edges(text, links_by="id") == "0~1"
    assert read.edges(text, links_by="position") == "2~0"


def test_graphml_keys_with_defaults_and_reused_ids(read):
    keys = (
        '<key id="k" for="node" attr.name="w"><default>0.1</default></key>'
        '<key id="k" for="edge" attr.name="other"><default>9</default></key>'
    )
    body = '<node id="a"/><node id="b"><data key="k">2</data></node>'
    body += '<edge source="a" target="b"><data key="k">5</data></edge>'
    assert read(graphml(body, keys), block_size=1, weight_attribute="w").w == [Fraction(1, 10), 2]


def test_yed_groups_and_labels(read):
    def node(name, label, inner=""):
        layout = "<y:LabelModel> <y:A/> </y:LabelModel>"
        shape = f"<y:ShapeNode><y:NodeLabel>{label}{layout}</y:NodeLabel></y:ShapeNode>"
        return f'<node id="{name}"><data key="d6">{shape}</data>{inner}</node>'

    inner = f'<graph>{node("n0::n0", "Ann")}<edge source="n0::n0" target="n1"/></graph>'
    text = graphml(node("n0", "Group", inner) + node("n1", "Bo"))
    graph = read(text)
    assert (graph.names, graph.edges) == (["Group", "Ann", "Bo"], [("Ann", "Bo")])
    assert graph.attributes["parent"] == {"Ann": "n0"}
    assert read(text, name_attribute="id").names == ["n0", "n0::n0", "n1"]


@pytest.mark.parametrize(
    "text",
    [
        '<graphml><graph><node id="a"/></graph><graph><node id="b"/></graph></graphml>',
        "graph [ node [ id a ] ]\ngraph [ node [ id b ] ]",
        f"[{node_link('a', [])}, {node_link('b', [])}]",
    ],
)
def test_several_graphs(read, text):
    assert "--graph-number" in read.refusal(text)
    assert read(text, graph_number=2).names == ["b"]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (node_link("ab", [("a", "c")]), "links[0]: the edge ends at 'c'"),
        (node_link([1, "1"], []), "nodes[1]: the node id '1' is already used"),
        (node_link([None], []), "nodes[0].id"),
        ('{"nodes": []}', "needs `edges` or `links`"),
        ('{"nodes": [0, 1, 2], "edges": [[0, 1]], "links": [[1, 2]]}', "both"),
        ('{"nodes": [0], "edges": [{"source": 0}]}', "edges[0]: expected an object"),
        ('<!DOCTYPE graphml [<!ENTITY a "b">]>' + graphml('<node id="&a;"/>'), "XML entities"),
        ('<!DOCTYPE graphml SYSTEM "x.dtd">' + graphml('<node id="a&b;"/>'), "not valid XML"),
        ("<?xml version='1.0'?><data/>", "not GraphML"),
        (graphml("<hyperedge/>"), "<hyperedge> is not read"),
        (graphml("\n<node/>"), "line 2: <node> has no `id`"),
        (graphml('<edge source="a" target="b"/>'), "no node's id"),
        (graphml("<a>" * 300), "limit"),
        ("graph [ " + "a [ " * 300, "limit"),
        ('graph [ node [ id 0 label "x ] ]', "never closed"),
        ("graph [ node [ id 0 node [ id 1 ] ] ]", "out of place"),
        ("graph [ node [ id 0 ] ] node [ id 1 ]", "out of place"),
        ("graph [ node [ id 0 id 1 ] ]", "more than one `id`"),
        ("graph [ node [ id 0 ]\nedge [ source 0 ] ]", "line 2: the edge has no `target`"),
    ],
    ids=lambda text: text[:40],
)
def test_refusals(read, text, cause):
    assert cause in read.refusal(text)


WRITERS = {
    "gml": lambda G: "\n".join(nx.generate_gml(G)),
    "graphml": lambda G: "\n".join(nx.generate_graphml(G, named_key_ids=True)),
    "json": lambda G: json.dumps(nx.node_link_data(G, edges="links")),
}
names = st.text("ab é表#\"'<&;[]%,0", min_size=1, max_size=6).filter(lambda name: name == name.strip())


@pytest.mark.parametrize("kind", WRITERS)
@given(st.lists(names, min_size=1, max_size=6, unique=True), st.integers(0, 99))
def test_what_networkx_writes(read, kind, vertices, seed):
    G = nx.relabel_nodes(nx.gnp_random_graph(len(vertices), 0.5, seed), dict(enumerate(vertices)))
    nx.set_node_attributes(G, {v: i / 10 for i, v in enumerate(vertices)}, "w")
    instance = read(WRITERS[kind](G), block_size=1, weight_attribute="w")
    assert instance.graph.names == vertices
    assert instance.edges == list(G.edges)
    assert instance.w == [Fraction(i, 10) for i in range(len(vertices))]
