/** A small file of each text format that uses most of its features, with the graph that it means. */
import { outline } from "./support.mjs";

export const SAMPLES = {
  "keys.graphml": {
    text: `<?xml version="1.0" encoding="UTF-8"?>
<!DOCTYPE graphml SYSTEM "graphml.dtd">
<graphml xmlns="http://graphml.graphdrawing.org/xmlns" xmlns:y="http://www.yworks.com/xml/graphml">
  <key id="c" for="node" attr.name="colour" attr.type="string"><default>grey</default></key>
  <key id="ok" for="all" attr.name="ok" attr.type="boolean"/>
  <key id="w" for="edge" attr.name="weight" attr.type="double"><default>1.5</default></key>
  <key id="y" for="node" yfiles.type="nodegraphics"/>
  <graph edgedefault="undirected">
    <edge source="a&amp;b" target="é"><data key="w"> 2e1 </data><data key="ok">1</data></edge>
    <node id="a&amp;b"><data key="c"><![CDATA[<red>]]> &#x263A;</data></node>
    <node id="é"><data key="y"><y:ShapeNode><y:NodeLabel>E</y:NodeLabel></y:ShapeNode></data>
      <graph edgedefault="undirected"><node id="inner"><port name="p"/></node></graph>
    </node>
    <edge source="inner" target="é" sourceport="p"/>
  </graph>
</graphml>
`,
    graph: outline(
      false,
      { "a&b": { colour: "<red> ☺" }, é: { colour: "grey", label: "E" }, inner: { colour: "grey" } },
      [
        ["a&b", "é", { weight: 20, ok: true }],
        ["inner", "é", { weight: 1.5 }],
      ],
    ),
  },
  "viz.gexf": {
    text: `<gexf xmlns="http://gexf.net/1.3" xmlns:viz="http://gexf.net/1.3/viz" version="1.3">
  <graph>
    <attributes class="node">
      <attribute id="0" title="frog" type="boolean"><default>true</default></attribute>
    </attributes>
    <attributes class="edge"><attribute id="0" title="since" type="integer"/></attributes>
    <nodes>
      <node id="0.0" label="Zoë"><viz:position x="1" y="-2"/><viz:color r="1" g="2" b="3"/>
        <nodes><node id="0"><attvalues><attvalue for="0" value="false"/></attvalues></node></nodes>
      </node>
    </nodes>
    <edges>
      <edge source="0.0" target="0"/>
      <edge source="0" target="0" weight="2.5"><attvalues><attvalue for="0" value="1999"/></attvalues></edge>
    </edges>
  </graph>
</gexf>
`,
    graph: outline(
      false,
      {
        "0.0": { label: "Zoë", frog: true, x: 1, y: -2, color: "rgb(1,2,3)" },
        0: { frog: false, parent: "0.0" },
      },
      [
        ["0.0", "0", { weight: 1 }],
        ["0", "0", { weight: 2.5, since: 1999 }],
      ],
    ),
  },
  "nested.gml": {
    text: `# a comment
Creator "someone [else]"
graph [
  node [ id 1 label "Ren&eacute; &quot;#1&quot; &#9786;" graphics [ x 1.5 y -2E1 ] ]
  node [ id 9007199254740993 label "two
lines é" ]
  edge [ source 1 target 9007199254740993 weight 3 ]
  directed 1
]
`,
    graph: outline(
      true,
      {
        1: { label: 'René "#1" ☺', "graphics.x": 1.5, "graphics.y": -20 },
        "9007199254740993": { label: "two\nlines é" },
      },
      [[1, "9007199254740993", { weight: 3 }]],
    ),
  },
  "sections.net": {
    text: `% a comment
*Network demo
*Description "a demo"
*Vertices 4
 2 "Zoë B" 0.5 0.25 box ic Red
 1 a
*Arcs
*Edgeslist
1 2 3
*EDGES :2 "likes"
3 2 -2.5 c Blue
`,
    graph: outline(
      false,
      { 1: { label: "a" }, 2: { label: "Zoë B", x: 0.5, y: 0.25, shape: "box", ic: "Red" }, 3: {}, 4: {} },
      [
        [1, 2, { weight: 1 }],
        [1, 3, { weight: 1 }],
        [3, 2, { weight: -2.5, c: "Blue", relation: "likes" }],
      ],
    ),
  },
  "weights.graph": {
    text: "% a comment\n3 2 111 2\n9 1 2 2 5 3 7\n% another\n8 3 4 1 5\n7 5 6 1 7\n",
    graph: outline(
      false,
      {
        1: { size: 9, weight1: 1, weight2: 2 },
        2: { size: 8, weight1: 3, weight2: 4 },
        3: { size: 7, weight1: 5, weight2: 6 },
      },
      [
        [1, 2, { weight: 5 }],
        [1, 3, { weight: 7 }],
      ],
    ),
  },
  "networkx.json": {
    text: `{"graph": {"nodes": 3},
"links": [{"source": 9007199254740993, "target": "é]\\"", "weight": 2, "tags": ["x", {"y": 1}]}],
"nodes": [{"id": 9007199254740993, "size": NaN}, {"id": "é]\\"", "size": 1}, {"id": 9007199254740992}],
"directed": false}
`,
    graph: outline(false, { "9007199254740993": {}, 'é]"': { size: 1 }, 9007199254740992: {} }, [
      ["9007199254740993", 'é]"', { weight: 2, tags: '["x",{"y":1}]' }],
    ]),
  },
  "elements.json": {
    text: `[{"data": {"id": "e", "source": "é", "target": "b", "weight": 2}, "classes": "x"},
{"group": "nodes", "data": {"id": "é", "source": "press", "target": 1}, "position": {"x": 1, "y": 2}},
{"data": {"id": "b"}}, {"data": {"id": "c", "parent": "b"}}]
`,
    graph: outline(true, { é: { source: "press", target: 1, x: 1, y: 2 }, b: {}, c: { parent: "b" } }, [
      ["é", "b", { id: "e", weight: 2 }],
    ]),
  },
  "adjacency.json": {
    text: `{"adjacency": [[{"id": 0, "weight": 2}], [{"id": "é", "weight": 2}, {"id": 0, "weight": 3}], []],
"directed": false, "graph": [],
"nodes": [{"id": "é"}, {"id": 0}, {"id": 7, "size": 1}]}
`,
    graph: outline(false, { é: {}, 0: {}, 7: { size: 1 } }, [
      ["é", 0, { weight: 2 }],
      [0, 0, { weight: 3 }],
    ]),
  },
  "graphs.json": {
    text: `{"graphs": [
{"directed": false, "nodes": {"é": {"label": "E"}, "": {}}, "edges": [{"source": "é", "target": ""}]},
{"directed": true, "nodes": {"x]": {}}, "edges": [{"source": "x]", "target": "x]"}]}
]}
`,
    graph: outline(false, { é: { label: "E" }, "": {} }, [["é", ""]]),
  },
  "edges.jsonl": {
    text: '{"Weight":2,"dst":"007","src":7}\n\n{"src":"é","dst":9007199254740993,"Weight":0.5,"on":true}\n',
    graph: outline(true, { 7: {}, "007": {}, é: {}, "9007199254740993": {} }, [
      [7, "007", { weight: 2 }],
      ["é", "9007199254740993", { weight: 0.5, on: true }],
    ]),
  },
};
