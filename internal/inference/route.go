package inference

// Route follows a variable through time by itself, whatever the formulas say.
// At each stage exactly one value is true. It is that of the stage before, or one
// that a road leads to.
type Route struct {
	Variable *Variable
	Stages   []Stage

	// Values are numbered as nodes, the same at every stage.
	nodes map[valueName]int
	// Roads has, for each node, the other nodes that can follow it. It only grows.
	Roads [][]int
}

// Stage is a route at one time point.
type Stage struct {
	// Literals has the values' atoms, and Nodes their numbers.
	Literals []literal
	Nodes    []int
	// The value differs from the one before only if Changes, and if all of Needs are true.
	Changes bool
	Needs   []literal
}

// NewRoute returns a route that has not begun.
func NewRoute(variable *Variable) *Route {
	return &Route{Variable: variable, nodes: map[valueName]int{}}
}

func (r *Route) node(name valueName) int {
	node, known := r.nodes[name]
	if !known {
		node = len(r.Roads)
		r.nodes[name], r.Roads = node, append(r.Roads, nil)
	}
	return node
}

// Distances returns how many roads lie between each node and a landmark, whichever
// way they run. Nodes that none lead to count as one more than the farthest.
func (r *Route) Distances(to Landmark) []int {
	start := r.node(to.name)
	neighbours := make([][]int, len(r.Roads))
	for from, roads := range r.Roads {
		for _, next := range roads {
			neighbours[from], neighbours[next] = append(neighbours[from], next), append(neighbours[next], from)
		}
	}
	distances, reached := make([]int, len(r.Roads)), make([]bool, len(r.Roads))
	reached[start] = true
	farthest := 0
	for queue := []int{start}; len(queue) > 0; queue = queue[1:] {
		farthest = distances[queue[0]]
		for _, next := range neighbours[queue[0]] {
			if !reached[next] {
				reached[next], distances[next], queue = true, farthest+1, append(queue, next)
			}
		}
	}
	for node := range distances {
		if !reached[node] {
			distances[node] = farthest + 1
		}
	}
	return distances
}
