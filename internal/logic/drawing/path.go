package drawing

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
)

// Angles are in radians, from the horizontal downwards.
const (
	steepest = 0.8
	// portGap keeps an arrowhead off the edges beside it.
	portGap = 0.42
)

type point struct{ x, y float64 }

// border is where a cell's line meets the left (-1) or right (+1) end of its column.
func (l *layout) border(c *cell, side float64) point {
	return point{c.x + side*l.widths[c.column]/2, c.y}
}

// angle returns where on a node the edge to a neighbour attaches.
func (l *layout) angle(node, neighbour *cell, side float64) float64 {
	beside := slices.DeleteFunc(slices.Clone(node.neighbours), func(c *cell) bool { return c.column != neighbour.column })
	slices.SortFunc(beside, func(a, b *cell) int { return cmp.Compare(a.y, b.y) })
	gap := min(portGap, 2*steepest/float64(len(beside)))
	angles, pushed := make([]float64, len(beside)), 0.0
	for i, c := range beside {
		end := l.border(c, -side)
		direct := max(-steepest, min(steepest, math.Atan2(end.y-node.y, side*(end.x-node.x))))
		if angles[i] = direct; i > 0 {
			angles[i] = max(direct, angles[i-1]+gap)
		}
		pushed += angles[i] - direct
	}
	return angles[slices.Index(beside, neighbour)] - pushed/float64(len(beside))
}

// port returns where the curve to a neighbour leaves a cell, and the point that it heads for.
func (l *layout) port(c, neighbour *cell, side float64) (at, handle point) {
	middle := (l.border(c, side).x + l.border(neighbour, -side).x) / 2
	if c.radius == 0 {
		return l.border(c, side), point{middle, c.y}
	}
	angle := l.angle(c, neighbour, side)
	along := func(distance float64) point {
		return point{c.x + side*distance*math.Cos(angle), c.y + distance*math.Sin(angle)}
	}
	if c.loops && neighbour.y < c.y-c.radius && c.width() > 4*c.radius {
		// The edge must pass under the loop's label before it climbs.
		return along(c.radius), point{middle, along(c.radius + columnGap/2).y}
	}
	return along(c.radius), along(c.radius + columnGap/2)
}

// path runs level through each column, clear of its labels, and curves in the gaps between.
func (l *layout) path(route []*cell) string {
	direction := math.Copysign(1, route[1].x-route[0].x)
	var path strings.Builder
	command := 'M'
	for i, to := range route[1:] {
		start, first := l.port(route[i], to, direction)
		end, second := l.port(to, route[i], -direction)
		fmt.Fprintf(&path, "%c%.1f %.1fC%.1f %.1f %.1f %.1f %.1f %.1f", command, start.x, start.y, first.x, first.y, second.x, second.y, end.x, end.y)
		command = 'L'
	}
	return path.String()
}
