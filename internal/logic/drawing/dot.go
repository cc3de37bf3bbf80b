package drawing

import (
	"fmt"
	"strings"
)

var dotShapes = map[Shape]string{Circle: "circle", DoubleCircle: "doublecircle", Bare: "plain"}

// Graphviz reads entities such as &lt; even in a quoted label.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;")

// dotLabel has a string for each line, as Graphviz limits the length of one.
func dotLabel(lines ...string) string {
	quoted := []string{`""`}
	for i, line := range lines {
		end := `\l"`
		if len(lines) == 1 {
			end = `"`
		}
		quoted = append(quoted[:i], `"`+dotEscapes.Replace(printable(line))+end)
	}
	return strings.Join(quoted, " + ")
}

// DOT returns one Graphviz graph, with a cluster for each of the graphs.
func DOT(graphs []Graph) string {
	var out strings.Builder
	out.WriteString("digraph automata {\n  rankdir=LR; fontname=monospace; fontsize=11;\n" +
		"  node [fontname=monospace]; edge [fontname=monospace, fontsize=11];\n")
	for i, g := range graphs {
		fmt.Fprintf(&out, "  subgraph cluster_%d {\n    color=gray80; labeljust=l; label=%s;\n", i, dotLabel(wrapped(append([]string{g.Title}, g.Legend...)...)...))
		fmt.Fprintf(&out, "    start_%d [shape=none, label=\"\", width=0];\n", i)
		for j, node := range g.Nodes {
			fmt.Fprintf(&out, "    n%d_%d [shape=%s, label=%s];\n", i, j, dotShapes[node.Shape], dotLabel(node.Label))
		}
		fmt.Fprintf(&out, "    start_%d -> n%[1]d_0;\n", i)
		for _, edge := range g.Edges {
			fmt.Fprintf(&out, "    n%d_%d -> n%[1]d_%[3]d [label=%s];\n", i, edge.From, edge.To, dotLabel(edge.Label))
		}
		out.WriteString("  }\n")
	}
	return out.String() + "}\n"
}
