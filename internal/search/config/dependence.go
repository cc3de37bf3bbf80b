package config

import "github.com/delingo/delingo/internal/input/program"

// DependsOnHorizon reports that a program may have other models at one horizon than at another.
func (o *Settings) DependsOnHorizon(source *program.Program) bool {
	return source.Kind != program.Fixed || len(source.Sites) > 0 || o.Lambda || source.MayUse(o.HorizonName())
}
