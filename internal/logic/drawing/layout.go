package drawing

import (
	"cmp"
	"slices"
	"unicode/utf8"
)

// Lengths are in pixels. The font is monospaced, so that a text's width is known.
const (
	fontSize    = 13.0
	letterWidth = 0.61 * fontSize
	lineHeight  = 16.0
	loopHeight  = 28.0
	rowGap      = 12.0
	columnGap   = 34.0
	sweeps      = 12
)

// A cell is the room of a node, or of an edge where it passes through a column.
// Nodes have the even columns, which leaves the odd ones to labels.
type cell struct {
	column int
	// radius is 0 for an edge. label stands over the edge, or over the node's loop.
	radius     float64
	label      string
	loops      bool
	neighbours []*cell
	x, y       float64
}

func textWidth(lines ...string) (width float64) {
	for _, line := range lines {
		width = max(width, letterWidth*float64(utf8.RuneCountInString(line)))
	}
	return width
}

// above is how far the cell reaches over its y. It reaches its radius below.
func (c *cell) above() float64 {
	height := c.radius
	if c.label != "" {
		height += lineHeight
	}
	if c.loops {
		height += loopHeight
	}
	return height
}

func (c *cell) width() float64 { return max(2*c.radius, textWidth(c.label)) }

// layout is Sugiyama's method: columns by distance, an order with few
// crossings in each, and heights that keep edges level.
type layout struct {
	nodes []*cell
	// routes has the cells of each edge, from its source on. A loop has only its node.
	routes        [][]*cell
	columns       [][]*cell
	widths        []float64
	width, height float64
}

func newLayout(g Graph) *layout {
	l := &layout{}
	for i, rank := range ranks(g) {
		radius := max(19, textWidth(g.Nodes[i].Label)/2+9)
		if g.Nodes[i].Shape == Bare {
			radius = 9
		}
		l.nodes = append(l.nodes, l.add(&cell{column: 2 * rank, radius: radius}))
	}
	for _, edge := range g.Edges {
		l.route(edge)
	}
	l.order()
	l.place()
	return l
}

// ranks returns the length of the longest way to each node, without the edges that close a cycle.
func ranks(g Graph) []int {
	successors, seen := make([][]int, len(g.Nodes)), make([]bool, len(g.Nodes))
	for _, edge := range g.Edges {
		successors[edge.From] = append(successors[edge.From], edge.To)
	}
	var finished []int
	var visit func(node int)
	visit = func(node int) {
		if !seen[node] {
			seen[node] = true
			for _, next := range successors[node] {
				visit(next)
			}
			finished = append(finished, node)
		}
	}
	visit(0)
	rank, settled := make([]int, len(g.Nodes)), make([]bool, len(g.Nodes))
	for _, node := range slices.Backward(finished) {
		settled[node] = true
		for _, next := range successors[node] {
			if !settled[next] {
				rank[next] = max(rank[next], rank[node]+1)
			}
		}
	}
	return rank
}

func (l *layout) add(c *cell) *cell {
	for len(l.columns) <= c.column {
		l.columns = append(l.columns, nil)
	}
	l.columns[c.column] = append(l.columns[c.column], c)
	return c
}

// route gives an edge a cell in each column between its ends. The first has the label.
func (l *layout) route(edge Edge) {
	from, to := l.nodes[edge.From], l.nodes[edge.To]
	if from == to {
		from.loops, from.label, l.routes = true, edge.Label, append(l.routes, []*cell{from})
		return
	}
	route, direction := []*cell{from}, cmp.Compare(to.column, from.column)
	for column := from.column + direction; column != to.column; column += direction {
		route = append(route, l.add(&cell{column: column}))
	}
	route[1].label, route = edge.Label, append(route, to)
	for i, c := range route[1:] {
		c.neighbours, route[i].neighbours = append(c.neighbours, route[i]), append(route[i].neighbours, c)
	}
	l.routes = append(l.routes, route)
}

// pull returns the mean height of a cell's neighbours: those on one side, or all if side is 0.
func (c *cell) pull(side int) float64 {
	sum, count := 0.0, 0.0
	for _, neighbour := range c.neighbours {
		if side == 0 || neighbour.column == c.column+side {
			sum, count = sum+neighbour.y, count+1
		}
	}
	if count == 0 {
		return c.y
	}
	return sum / count
}

// order sorts each column by its neighbours, to and fro, and keeps the order with the fewest crossings.
func (l *layout) order() {
	var best [][]*cell
	fewest := -1
	for sweep := range sweeps {
		columns, side := slices.All(l.columns), -1
		if sweep%2 == 1 {
			columns, side = slices.Backward(l.columns), +1
		}
		for _, column := range columns {
			slices.SortStableFunc(column, func(a, b *cell) int { return cmp.Compare(a.pull(side), b.pull(side)) })
			for i, c := range column {
				c.y = float64(i) - float64(len(column)-1)/2
			}
		}
		if crossings := l.crossings(); fewest < 0 || crossings < fewest {
			best, fewest = nil, crossings
			for _, column := range l.columns {
				best = append(best, slices.Clone(column))
			}
		}
	}
	l.columns = best
}

func (l *layout) crossings() (count int) {
	for _, column := range l.columns {
		var ends []float64
		for _, c := range column {
			earlier := ends
			for _, neighbour := range c.neighbours {
				if neighbour.column < c.column {
					continue
				}
				for _, end := range earlier {
					if end > neighbour.y {
						count++
					}
				}
				ends = append(ends, neighbour.y)
			}
		}
	}
	return count
}

func (l *layout) place() {
	for range 4 * sweeps {
		for _, column := range l.columns {
			level(column)
		}
	}
	top, bottom := l.nodes[0].y, l.nodes[0].y
	for _, column := range l.columns {
		width := 0.0
		for _, c := range column {
			width, top, bottom = max(width, c.width()), min(top, c.y-c.above()), max(bottom, c.y+c.radius)
		}
		// An edge that climbs far needs room to do it in.
		climb := 0.0
		for _, c := range column {
			for _, neighbour := range c.neighbours {
				if neighbour.column < c.column {
					climb = max(climb, neighbour.y-c.y, c.y-neighbour.y)
				}
			}
		}
		l.width += max(columnGap, climb/4) + width
		l.widths = append(l.widths, width)
		for _, c := range column {
			c.x = l.width - width/2
		}
	}
	for _, c := range slices.Concat(l.columns...) {
		c.y -= top
	}
	l.height = bottom - top
}

// level moves a column's cells as near to their neighbours as their order and
// sizes allow. Cells that would overlap are pooled, and move as one.
func level(column []*cell) {
	type pool struct {
		first      int
		sum, count float64
	}
	var pools []pool
	offsets := make([]float64, len(column))
	for i, c := range column {
		if i > 0 {
			offsets[i] = offsets[i-1] + column[i-1].radius + rowGap + c.above()
		}
		p := pool{i, c.pull(0) - offsets[i], 1}
		for ; len(pools) > 0; pools = pools[:len(pools)-1] {
			before := pools[len(pools)-1]
			if before.sum/before.count <= p.sum/p.count {
				break
			}
			p = pool{before.first, before.sum + p.sum, before.count + p.count}
		}
		pools = append(pools, p)
	}
	for _, p := range pools {
		for i := p.first; i < p.first+int(p.count); i++ {
			column[i].y = p.sum/p.count + offsets[i]
		}
	}
}
