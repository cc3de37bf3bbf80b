package asprilo

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"github.com/delingo/delingo/cgo/clingo"
)

// maxTime bounds a plan, as a picture has a caption for each time point.
const maxTime = 100_000

// Scene is an instance with a plan, which may be empty, played through.
type Scene struct {
	floor                     map[node]floorKind
	stations, robots, shelves []*object
	// goods describes the products and orders.
	goods   []string
	actions []action
	horizon int
	// instance has the atoms init/2 as facts.
	instance strings.Builder
	formulas []shownFormula
}

type floorKind string

const (
	plainNode   floorKind = "node"
	highwayNode floorKind = "highway"
)

type object struct {
	id clingo.Symbol
	// path has the place at time 0, and then after each move.
	path []waypoint
	// lifts has the times at which a shelf is picked up and put down, in turn.
	lifts []int
	// load is the shelf that a robot carries.
	load *object
}

type waypoint struct {
	time int
	node
}

func (o *object) place() node { return o.path[len(o.path)-1].node }

type action struct {
	atom, robot, arguments clingo.Symbol
	name                   string
	time                   int
	// place is where the robot is afterwards.
	place node
	// shelf is the one that the robot picks up or has, if any.
	shelf *object
}

// Read reads init/2 and occurs/3 from facts, programs, and solvers' text or JSON output.
func Read(ctx context.Context, files []string, stdin io.Reader) (*Scene, error) {
	atoms, err := readAtoms(ctx, files, stdin)
	if err != nil {
		return nil, err
	}
	slices.SortFunc(atoms, clingo.Symbol.Compare)
	s := &Scene{floor: map[node]floorKind{}}
	var carried [][2]clingo.Symbol
	for _, atom := range slices.Compact(atoms) {
		if arguments, ok := match(atom, "init", 2); ok {
			s.instance.WriteString(atom.String() + ".\n")
			err = s.addInit(arguments, &carried)
		} else if arguments, ok := match(atom, "occurs", 3); ok {
			err = s.addAction(atom, arguments)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", atom, err)
		}
	}
	if len(s.floor) == 0 {
		return nil, errors.New("found no instance: it needs facts such as init(object(node,1),value(at,(1,1)))")
	}
	for _, pair := range carried {
		robot, shelf := find(s.robots, pair[0]), find(s.shelves, pair[1])
		if robot == nil || shelf == nil {
			return nil, fmt.Errorf("robot %s carries shelf %s, but one of them has no place", pair[0], pair[1])
		}
		robot.load, shelf.lifts = shelf, []int{0}
	}
	return s, s.play()
}

func match(term clingo.Symbol, name string, arity int) ([]clingo.Symbol, bool) {
	if term.Kind() != clingo.FunctionSymbol || term.Signature() != (clingo.Signature{Name: name, Arity: arity}) {
		return nil, false
	}
	return term.Arguments(), true
}

func readNode(term clingo.Symbol) (node, error) {
	if pair, ok := match(term, "", 2); ok {
		x, xOK := pair[0].Number()
		if y, yOK := pair[1].Number(); xOK && yOK {
			return node{x, y}, nil
		}
	}
	return node{}, fmt.Errorf("%s is not a pair of numbers", term)
}

// find needs the objects in the order of their ids, in which sorted atoms give them.
func find(objects []*object, id clingo.Symbol) *object {
	if i, found := slices.BinarySearchFunc(objects, id, func(o *object, id clingo.Symbol) int { return o.id.Compare(id) }); found {
		return objects[i]
	}
	return nil
}

// addInit passes over what asprilo's other domains add, such as a robot's energy.
func (s *Scene) addInit(arguments []clingo.Symbol, carried *[][2]clingo.Symbol) error {
	subject, isObject := match(arguments[0], "object", 2)
	property, isValue := match(arguments[1], "value", 2)
	if !isObject || !isValue {
		return errors.New("expected init(object(Type,Id),value(Attribute,Value))")
	}
	kind, id, attribute, value := subject[0].String(), subject[1], property[0].String(), property[1]
	pair, isPair := match(value, "", 2)
	switch kind + "." + attribute {
	case "robot.carries":
		*carried = append(*carried, [2]clingo.Symbol{id, value})
	case "order.pickingStation":
		s.goods = append(s.goods, fmt.Sprintf("Order %s goes to station %s", id, value))
	case "order.line":
		if isPair {
			s.goods = append(s.goods, fmt.Sprintf("Order %s asks for %s of product %s", id, pair[1], pair[0]))
		}
	case "product.on":
		if isPair {
			s.goods = append(s.goods, fmt.Sprintf("Shelf %s has %s of product %s", pair[0], pair[1], id))
		}
	case "node.at", "highway.at", "robot.at", "shelf.at", "pickingStation.at":
		at, err := readNode(value)
		if err != nil {
			return err
		}
		objects := map[string]*[]*object{"robot": &s.robots, "shelf": &s.shelves, "pickingStation": &s.stations}[kind]
		switch {
		case objects == nil && s.floor[at] != highwayNode:
			s.floor[at] = floorKind(kind)
		case objects != nil && find(*objects, id) != nil:
			return fmt.Errorf("%s %s has two places", kind, id)
		case objects != nil:
			*objects = append(*objects, &object{id: id, path: []waypoint{{0, at}}})
		}
	}
	return nil
}

func (s *Scene) addAction(atom clingo.Symbol, arguments []clingo.Symbol) error {
	actor, isObject := match(arguments[0], "object", 2)
	deed, isAction := match(arguments[1], "action", 2)
	time, isTime := arguments[2].Number()
	if !isObject || !isAction || !isTime || time < 1 || time > maxTime || actor[0].String() != "robot" {
		return fmt.Errorf("expected occurs(object(robot,R),action(Name,Arguments),T) with T from 1 to %d", maxTime)
	}
	s.actions = append(s.actions, action{atom: atom, robot: actor[1], name: deed[0].String(), arguments: deed[1], time: time})
	s.horizon = max(s.horizon, time)
	return nil
}

// play refuses only what cannot be drawn. A collision can be, and seeing it helps.
func (s *Scene) play() error {
	for _, o := range slices.Concat(s.stations, s.robots, s.shelves) {
		if s.floor[o.place()] == "" {
			return fmt.Errorf("something stands at %s, where the instance has no node", o.place())
		}
	}
	slices.SortStableFunc(s.actions, func(a, b action) int { return cmp.Compare(a.time, b.time) })
	for i := range s.actions {
		if err := s.perform(&s.actions[i]); err != nil {
			return fmt.Errorf("%s: %w", s.actions[i].atom, err)
		}
	}
	return nil
}

func (s *Scene) perform(a *action) error {
	robot := find(s.robots, a.robot)
	if robot == nil {
		return errors.New("the instance has no such robot")
	}
	switch a.place, a.shelf = robot.place(), robot.load; a.name {
	case "move":
		return s.move(robot, a)
	case "pickup":
		i := slices.IndexFunc(s.shelves, func(shelf *object) bool { return shelf.place() == a.place && len(shelf.lifts)%2 == 0 })
		if i < 0 || robot.load != nil {
			return fmt.Errorf("no shelf stands at %s, or the robot carries one already", a.place)
		}
		robot.load, a.shelf = s.shelves[i], s.shelves[i]
		robot.load.lifts = append(robot.load.lifts, a.time)
	case "putdown":
		if robot.load == nil {
			return errors.New("the robot carries no shelf")
		}
		robot.load.lifts = append(robot.load.lifts, a.time)
		robot.load = nil
	}
	return nil
}

func (s *Scene) move(robot *object, a *action) error {
	step, err := readNode(a.arguments)
	if err != nil {
		return err
	}
	if a.place = (node{a.place.X + step.X, a.place.Y + step.Y}); s.floor[a.place] == "" {
		return fmt.Errorf("the instance has no node at %s", a.place)
	}
	for _, o := range []*object{robot, robot.load} {
		if o == nil {
			continue
		}
		if o.path[len(o.path)-1].time == a.time {
			return errors.New("this is a second move at the same time")
		}
		o.path = append(o.path, waypoint{a.time, a.place})
	}
	return nil
}
