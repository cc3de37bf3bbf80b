package drawing

import (
	"fmt"
	"html"
	"strings"
)

// MaxEdges is the most that a graph for [SVG] should have. Nobody can follow more, and the layout's work is cubic.
const MaxEdges = 300

const margin = 16.0

const svgStart = `<svg xmlns="http://www.w3.org/2000/svg" width="%[1]d" height="%[2]d" viewBox="0 0 %[1]d %[2]d"
  font-family="'DejaVu Sans Mono', Menlo, Consolas, monospace" font-size="%[3]g">
<defs><marker id="arrow" viewBox="0 0 10 8" refX="9" refY="4" markerWidth="9" markerHeight="7" orient="auto">
<path d="M0 0L10 4L0 8L2 4z"/></marker></defs>
<style>.delingo-edge:hover path{stroke:#c00;stroke-width:2}.delingo-edge:hover text{fill:#c00}</style>
<rect width="100%%" height="100%%" fill="white"/>
`

// canvas stacks what is drawn from top to bottom.
type canvas struct {
	strings.Builder
	width, height float64
}

// SVG returns one picture with the graphs below each other.
func SVG(graphs []Graph) string {
	c := &canvas{height: margin}
	for _, g := range graphs {
		c.caption("black", wrapped(g.Title), 1)
		c.graph(g)
		c.legend(g.Legend)
	}
	return fmt.Sprintf(svgStart, int(c.width+2*margin), int(c.height), fontSize) + c.String() + "</svg>\n"
}

func (c *canvas) text(x, y float64, attributes, text string) {
	fmt.Fprintf(&c.Builder, "<text x=\"%.1f\" y=\"%.1f\"%s>%s</text>\n", x, y, attributes, html.EscapeString(printable(text)))
}

// caption sets lines in columns, each to be read downwards.
func (c *canvas) caption(color string, lines []string, columns int) {
	rows, pitch := (len(lines)+columns-1)/columns, textWidth(lines...)+columnGap
	for i, line := range lines {
		c.text(margin+pitch*float64(i/rows), c.height+lineHeight*float64(i%rows+1)-4, ` fill="`+color+`"`, line)
	}
	c.width, c.height = max(c.width, pitch*float64(columns)-columnGap), c.height+lineHeight*float64(rows)+margin
}

// legend uses as many columns as fit under the picture, unless it is short.
func (c *canvas) legend(texts []string) {
	const minRows = 8
	lines := wrapped(texts...)
	c.caption("#555", lines, max(1, min(int(c.width/(textWidth(lines...)+columnGap)), len(lines)/minRows)))
}

func (c *canvas) arrow(format string, arguments ...any) {
	fmt.Fprintf(&c.Builder, `<path d="%s" fill="none" stroke="black" marker-end="url(#arrow)"/>`+"\n", fmt.Sprintf(format, arguments...))
}

func (c *canvas) graph(g Graph) {
	l := newLayout(g)
	fmt.Fprintf(&c.Builder, "<g transform=\"translate(%.1f %.1f)\">\n", margin, c.height)
	start := l.nodes[0]
	c.arrow("M%.1f %.1fh%.1f", start.x-start.radius-columnGap+8, start.y, columnGap-8)
	for i, edge := range g.Edges {
		// Pointing at an edge colours it and spells its label out, which helps in a dense picture.
		tip := strings.TrimSuffix(g.Nodes[edge.From].Label+" → "+g.Nodes[edge.To].Label+": "+edge.Guard, ": ")
		fmt.Fprintf(&c.Builder, "<g class=\"delingo-edge\"><title>%s</title>\n", html.EscapeString(printable(tip)))
		if route := l.routes[i]; len(route) == 1 {
			c.loop(route[0])
		} else {
			c.arrow("%s", l.path(route))
			c.label(route[1])
		}
		c.WriteString("</g>\n")
	}
	for i, node := range g.Nodes {
		c.node(node, l.nodes[i])
	}
	c.WriteString("</g>\n")
	c.width, c.height = max(c.width, l.width), c.height+l.height+margin
}

func (c *canvas) label(at *cell) {
	if at.label != "" {
		c.text(at.x-textWidth(at.label)/2, at.y-at.above()+lineHeight-5, "", at.label)
	}
}

func (c *canvas) node(node Node, at *cell) {
	circle := func(radius float64, fill string) {
		fmt.Fprintf(&c.Builder, "<circle cx=\"%.1f\" cy=\"%.1f\" r=\"%.1f\" fill=\"%s\" stroke=\"black\"/>\n", at.x, at.y, radius, fill)
	}
	attributes := ` text-anchor="middle"`
	switch node.Shape {
	case Circle:
		circle(at.radius, "#eef3fb")
	case DoubleCircle:
		circle(at.radius, "white")
		circle(at.radius-3.5, "#e3f4e1")
	case Bare:
		attributes += ` font-size="17"`
	}
	c.text(at.x, at.y+4.5, attributes, node.Label)
}

func (c *canvas) loop(at *cell) {
	side, rise := at.radius*0.45, at.radius*0.9
	c.arrow("M%.1f %.1fc-14 -%[3]g %.1[4]f -%[3]g %.1[5]f 0", at.x-side, at.y-rise, loopHeight+8, 2*side+14, 2*side)
	c.label(at)
}
