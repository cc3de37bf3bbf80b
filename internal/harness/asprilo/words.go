package asprilo

import (
	"fmt"
	"strings"

	"github.com/dustin/go-humanize/english"
)

var directions = map[string]string{"(0,-1)": "up", "(0,1)": "down", "(-1,0)": "left", "(1,0)": "right"}

// words says what a robot does, such as "robot 1 picks up shelf 2".
func (a action) words() string {
	deed := strings.TrimSuffix(fmt.Sprintf("does %s %s", a.name, a.arguments), " ()")
	switch delivery, detailed := match(a.arguments, "", 3); {
	case a.name == "move":
		deed = strings.TrimSpace("moves "+directions[a.arguments.String()]) + " to " + a.place.String()
	case a.name == "pickup":
		deed = fmt.Sprintf("picks up shelf %s", a.shelf.id)
	case a.name == "putdown":
		deed = fmt.Sprintf("puts down shelf %s", a.shelf.id)
	case a.name == "deliver" && detailed:
		deed = fmt.Sprintf("delivers %s of product %s for order %s", delivery[2], delivery[1], delivery[0])
	case a.name == "deliver":
		deed = "delivers"
	}
	return fmt.Sprintf("robot %s %s", a.robot, deed)
}

func (s *Scene) heading() string {
	robots := english.Plural(len(s.robots), "robot", "")
	if s.horizon == 0 {
		return fmt.Sprintf("A warehouse with %s and %s", robots, english.Plural(len(s.shelves), "shelf", "shelves"))
	}
	return fmt.Sprintf("A warehouse plan for %s, in %s", robots, english.Plural(s.horizon, "step", ""))
}
