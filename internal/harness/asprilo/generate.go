package asprilo

import (
	"cmp"
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
)

// maxCount bounds the nodes and each other number, far above what can be solved.
const maxCount = 1_000_000

// Parameters describe an instance.
type Parameters struct {
	Width, Height, Robots, Shelves, Stations int
	// Units is the stock of all products together.
	Products, Units, Orders int
	Highways                bool
	Seed                    uint64
}

type node struct{ X, Y int }

func (n node) String() string { return fmt.Sprintf("(%d,%d)", n.X, n.Y) }

// layout says where things are. Its lists are in the order of their ids.
type layout struct {
	nodes, stations, robots, shelves []node
	// reserved has the nodes that are no highway, or is nil if there are no highways.
	reserved map[node]bool
}

// Generate returns an instance's facts. The same parameters always give the same text.
func Generate(p Parameters) ([]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	random := rand.New(rand.NewPCG(p.Seed, 0))
	var l layout
	for i := range p.Width * p.Height {
		l.nodes = append(l.nodes, node{1 + i%p.Width, 1 + i/p.Width})
	}
	place, flag := l.scatter, ""
	if p.Highways {
		place, flag = l.alongHighways, " -H"
	}
	if err := place(p, random); err != nil {
		return nil, err
	}
	out := facts(fmt.Appendf(nil, "%% delingo asprilo generate -x %d -y %d -r %d -s %d -p %d -P %d -u %d -o %d%s --seed %d\n\n#program base.\n\n",
		p.Width, p.Height, p.Robots, p.Shelves, p.Stations, p.Products, p.Units, p.Orders, flag, p.Seed))
	out.addAll("node", l.nodes)
	for i, n := range l.nodes {
		if l.reserved != nil && !l.reserved[n] {
			out.add("highway", i, "at", n)
		}
	}
	out.addAll("pickingStation", l.stations)
	out.addAll("robot", l.robots)
	out.addAll("shelf", l.shelves)
	out.addGoods(p, random)
	return out, nil
}

func (p Parameters) check() error {
	for _, number := range []struct {
		name         string
		value, least int
	}{
		{"-x", p.Width, 1}, {"-y", p.Height, 1}, {"-r", p.Robots, 1}, {"-s", p.Shelves, 0}, {"-p", p.Stations, 0},
		{"-P", p.Products, 0}, {"-o", p.Orders, 0}, {"-u", p.Units, 0},
	} {
		if number.value < number.least || number.value > maxCount {
			return fmt.Errorf("%s must be from %d to %d, but is %d", number.name, number.least, maxCount, number.value)
		}
	}
	switch {
	case p.Width*p.Height > maxCount:
		return fmt.Errorf("a grid of %d by %d has more than %d nodes", p.Width, p.Height, maxCount)
	case p.Products > 0 && p.Shelves == 0:
		return fmt.Errorf("%d products (-P) need a shelf (-s)", p.Products)
	case p.Units > 0 && p.Products == 0:
		return fmt.Errorf("%d units (-u) need a product (-P)", p.Units)
	case p.Units < p.Products:
		return fmt.Errorf("%d units (-u) are too few for %d products (-P): each needs one", p.Units, p.Products)
	case p.Units < p.Orders:
		return fmt.Errorf("%d units (-u) are too few for %d orders (-o): each needs one", p.Units, p.Orders)
	case p.Orders > 0 && p.Stations == 0:
		return fmt.Errorf("%d orders (-o) need a picking station (-p)", p.Orders)
	}
	return nil
}

func shuffled[T any](items []T, random *rand.Rand) []T {
	items = slices.Clone(items)
	random.Shuffle(len(items), func(i, j int) { items[i], items[j] = items[j], items[i] })
	return items
}

// scatter keeps robots and shelves off the picking stations, where no plan may leave them.
func (l *layout) scatter(p Parameters, random *rand.Rand) error {
	if needed := p.Stations + max(p.Robots, p.Shelves); needed > len(l.nodes) {
		return fmt.Errorf("the picking stations (-p) with the robots (-r) or shelves (-s) need %d nodes, but the grid has %d", needed, len(l.nodes))
	}
	places := shuffled(l.nodes, random)
	l.stations, places = places[:p.Stations], places[p.Stations:]
	l.shelves, l.robots = places[:p.Shelves], shuffled(places, random)[:p.Robots]
	return nil
}

// alongHighways has the stations in the top row and the robots in the bottom row.
// Between them the storage is in blocks of two by two, so each shelf is beside a highway.
func (l *layout) alongHighways(p Parameters, random *rand.Rand) error {
	storage := slices.DeleteFunc(slices.Clone(l.nodes), func(n node) bool {
		return n.X%3 == 1 || n.X == p.Width || n.Y < 3 || n.Y%3 == 2 || n.Y > p.Height-2
	})
	switch {
	case len(storage) == 0:
		return fmt.Errorf("the highway layout needs a grid of at least 3 by 5, but it is %d by %d", p.Width, p.Height)
	case p.Shelves > len(storage):
		return fmt.Errorf("the highway layout of %d by %d has room for %d shelves (-s), not %d", p.Width, p.Height, len(storage), p.Shelves)
	case max(p.Robots, p.Stations) > p.Width:
		return fmt.Errorf("the highway layout has one row for robots (-r) and one for picking stations (-p), so at most %d of each", p.Width)
	}
	for i := range p.Stations {
		l.stations = append(l.stations, node{(i + 1) * (p.Width + 1) / (p.Stations + 1), 1})
	}
	for i := range p.Robots {
		l.robots = append(l.robots, node{i + 1, p.Height})
	}
	l.shelves, l.reserved = shuffled(storage, random)[:p.Shelves], map[node]bool{}
	for _, n := range slices.Concat(storage, l.stations, l.robots) {
		l.reserved[n] = true
	}
	return nil
}

type facts []byte

// add takes an index, which is one less than the id.
func (f *facts) add(kind string, index int, attribute string, value any) {
	*f = fmt.Appendf(*f, "init(object(%s,%d),value(%s,%v)).\n", kind, index+1, attribute, value)
}

func (f *facts) addAll(kind string, places []node) {
	for i, n := range places {
		f.add(kind, i, "at", n)
	}
}

// addGoods gives each order a unit of its own, so that the stock always suffices.
func (f *facts) addGoods(p Parameters, random *rand.Rand) {
	type lot struct{ product, shelf int }
	shelves, stock := random.Perm(p.Shelves), map[lot]int{}
	units := make([]lot, p.Units)
	for i := range units {
		if units[i] = (lot{i, shelves[i%p.Shelves]}); i >= p.Products {
			units[i].product = random.IntN(p.Products)
		}
		stock[units[i]]++
	}
	for _, l := range slices.SortedFunc(maps.Keys(stock), func(a, b lot) int { return cmp.Or(a.product-b.product, a.shelf-b.shelf) }) {
		f.add("product", l.product, "on", fmt.Sprintf("(%d,%d)", l.shelf+1, stock[l]))
	}
	for order, unit := range shuffled(units, random)[:p.Orders] {
		f.add("order", order, "line", fmt.Sprintf("(%d,1)", unit.product+1))
		f.add("order", order, "pickingStation", 1+order%p.Stations)
	}
}
