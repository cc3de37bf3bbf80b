package program

import (
	"maps"
	"regexp"
	"slices"
)

var possibleConstant = regexp.MustCompile(`[_']*[a-z][\w']*`)

// Names returns every word of the program that could be a constant, and some that are not.
func (p *Program) Names() []string {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	names := map[string]bool{}
	for _, statement := range p.statements {
		for _, name := range possibleConstant.FindAllString(statement.String(), -1) {
			names[name] = true
		}
	}
	return slices.Sorted(maps.Keys(names))
}
