package asprilo

import (
	"bytes"
	"cmp"
	"embed"
	"fmt"
	"html/template"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode"
)

//go:embed picture.svg page.html
var templates embed.FS

const (
	// cellSize is a node's side in pixels. picture.svg draws the objects to fit it.
	cellSize = 56
	// stepSeconds is how long a step takes on the screen.
	stepSeconds = 0.6
	// minWidth leaves room for the legend.
	minWidth = 340

	shelfDown, shelfUp = "#c9a66b", "#ffe066"
)

var robotColours = []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7", "#332288", "#882255"}

// animation is an SVG animation over the whole plan. Keys are only where something changes.
type animation struct{ times, values []string }

func (a *animation) Times() string  { return strings.Join(a.times, ";") }
func (a *animation) Values() string { return strings.Join(a.values, ";") }

// sprite is an object at its place at time 0, in pixels.
type sprite struct {
	node
	Label, Colour  string
	Motion, Change *animation
}

type step struct {
	Time    int
	Actions []string
	Shown   *animation
}

// picture is what the templates draw.
type picture struct {
	Width, Height, Bottom                        int
	Horizon                                      int
	StepSeconds, Seconds                         float64
	Floor, Stations, Robots, Shelves, Deliveries []sprite
	Steps                                        []step
	Goods                                        []string
	Heading                                      string
	Formulas                                     []shownFormula
}

// Render returns a picture in the format "html" or "svg". Either loads nothing else.
func (s *Scene) Render(format string) ([]byte, error) {
	name, known := map[string]string{"html": "page.html", "svg": "picture.svg"}[format]
	if !known {
		return nil, fmt.Errorf("unknown format %q; there are html and svg", format)
	}
	parsed, err := template.ParseFS(templates, "*")
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = parsed.ExecuteTemplate(&out, name, s.picture())
	// XML has no way to write a control character, which an id in quotes may have.
	return bytes.Map(func(r rune) rune {
		if r != '\n' && !unicode.IsGraphic(r) {
			return unicode.ReplacementChar
		}
		return r
	}, out.Bytes()), err
}

func (s *Scene) picture() picture {
	nodes := slices.SortedFunc(maps.Keys(s.floor), func(a, b node) int { return cmp.Or(cmp.Compare(a.X, b.X), cmp.Compare(a.Y, b.Y)) })
	byRow := func(a, b node) int { return cmp.Compare(a.Y, b.Y) }
	first, last := node{nodes[0].X, slices.MinFunc(nodes, byRow).Y}, node{nodes[len(nodes)-1].X, slices.MaxFunc(nodes, byRow).Y}
	pixels := func(n node) node { return node{(n.X - first.X) * cellSize, (n.Y - first.Y) * cellSize} }

	const legendHeight = 52
	p := picture{
		Width: max(minWidth, pixels(last).X+cellSize), Bottom: pixels(last).Y + cellSize, Goods: s.goods,
		Heading: s.heading(), Formulas: s.formulas,
		Horizon: s.horizon, StepSeconds: stepSeconds, Seconds: float64(s.horizon+1) * (10 * stepSeconds) / 10,
	}
	p.Height = p.Bottom + legendHeight
	for _, n := range nodes {
		p.Floor = append(p.Floor, sprite{node: pixels(n), Label: n.String(), Colour: map[floorKind]string{plainNode: "#fff", highwayNode: "#dde3ea"}[s.floor[n]]})
	}
	spriteOf := func(o *object, colour string) sprite {
		return sprite{node: pixels(o.path[0].node), Label: o.id.String(), Colour: colour, Motion: s.motion(o.path, pixels)}
	}
	for _, station := range s.stations {
		p.Stations = append(p.Stations, spriteOf(station, ""))
	}
	for i, robot := range s.robots {
		p.Robots = append(p.Robots, spriteOf(robot, robotColours[i%len(robotColours)]))
	}
	for _, shelf := range s.shelves {
		drawn := spriteOf(shelf, shelfDown)
		drawn.Change = s.toggle(shelfDown, shelfUp, shelf.lifts...)
		p.Shelves = append(p.Shelves, drawn)
	}
	for time := range s.horizon + 1 {
		p.Steps = append(p.Steps, step{Time: time, Shown: s.toggle("0", "1", time, time+1)})
	}
	for _, a := range s.actions {
		p.Steps[a.time].Actions = append(p.Steps[a.time].Actions, a.words())
		if a.name == "deliver" {
			p.Deliveries = append(p.Deliveries, sprite{node: pixels(a.place), Change: s.toggle("0", "1", a.time, a.time+1)})
		}
	}
	return p
}

// key adds a value at a time. The animation lasts one step longer than the plan, to show its end.
func (a *animation) key(time float64, horizon int, value string) {
	a.times = append(a.times, strconv.FormatFloat(time/float64(horizon+1), 'f', 7, 64))
	a.values = append(a.values, value)
}

func (s *Scene) motion(path []waypoint, pixels func(node) node) *animation {
	if len(path) == 1 {
		return nil
	}
	a := &animation{}
	add := func(time int, n node) {
		a.key(float64(time), s.horizon, fmt.Sprintf("%d %d", pixels(n).X, pixels(n).Y))
	}
	for i, point := range path {
		if i > 0 && path[i-1].time < point.time-1 {
			add(point.time-1, path[i-1].node)
		}
		add(point.time, point.node)
	}
	add(s.horizon+1, path[len(path)-1].node)
	return a
}

// toggle switches between two values, half-way through the step to each of some times.
func (s *Scene) toggle(off, on string, times ...int) *animation {
	if len(times) == 0 {
		return nil
	}
	a, values := &animation{}, []string{on, off}
	if times[0] > 0 {
		a.key(0, s.horizon, off)
	}
	for i, time := range times {
		if time <= s.horizon {
			a.key(max(0, float64(time)-0.5), s.horizon, values[i%2])
		}
	}
	return a
}
