package inference

// TransitionGraph follows a variable through time by itself, whatever the formulas say.
// At each step exactly one value is true. It is that of the step before, or one
// that a edge leads to.
type TransitionGraph struct {
	Variable *Variable
	Steps    []Step

	// Values are numbered as nodes, the same at every step.
	nodes map[valueName]int
	// Edges has, for each node, the other nodes that can follow it. It only grows.
	Edges [][]int
}

// Step is a graph at one time point.
type Step struct {
	// Literals has the values' atoms, and Nodes their numbers.
	Literals []literal
	Nodes    []int
	// The value differs from the one before only if Changes, and if all of Needs are true.
	Changes bool
	Needs   []literal
}

// NewTransitionGraph returns a graph that has not begun.
func NewTransitionGraph(variable *Variable) *TransitionGraph {
	return &TransitionGraph{Variable: variable, nodes: map[valueName]int{}}
}

func (r *TransitionGraph) node(name valueName) int {
	node, known := r.nodes[name]
	if !known {
		node = len(r.Edges)
		r.nodes[name], r.Edges = node, append(r.Edges, nil)
	}
	return node
}

// Distances returns how many edges lie between each node and a landmark, whichever
// way they run. Nodes that none lead to count as one more than the farthest.
func (r *TransitionGraph) Distances(to Landmark) []int {
	start := r.node(to.name)
	neighbours := make([][]int, len(r.Edges))
	for from, edges := range r.Edges {
		for _, next := range edges {
			neighbours[from], neighbours[next] = append(neighbours[from], next), append(neighbours[next], from)
		}
	}
	distances, reached := make([]int, len(r.Edges)), make([]bool, len(r.Edges))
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
