package config

import (
	"cmp"
	"errors"
	"fmt"
	"time"

	"github.com/delingo/delingo/internal/engine"
	"github.com/delingo/delingo/internal/engine/propagator"
	"github.com/delingo/delingo/internal/engine/redundant"
	"github.com/delingo/delingo/internal/inference"
	"github.com/delingo/delingo/internal/logic/automaton"
)

const (
	// defaultMaxStates is far more than the run encoding can be grounded with.
	defaultMaxStates = 100_000
	// nodesPerState makes the default budget half a gigabyte. A smaller one limits only the states.
	nodesPerState = 250
	// Diagram nodes are numbered in 32 bits.
	maxMaxStates       = 20_000_000
	defaultMonaTimeout = 5 * time.Minute
)

func (o *Settings) validateEngine() error {
	switch {
	case o.Verify && o.Engine == engine.None:
		return errors.New("there is nothing to verify with the engine none, which ignores the formulas")
	case o.MaxStates < 0 || o.MaxStates > maxMaxStates:
		return fmt.Errorf("the limit on states must be from 1 to %d, but is %d", maxMaxStates, o.MaxStates)
	case o.MonaTimeout < 0:
		return fmt.Errorf("MONA's time-out cannot be %v", o.MonaTimeout)
	}
	return nil
}

// EngineOptions returns the settings of the engines that build automata.
func (o *Settings) EngineOptions(automata *automaton.Cache) engine.Options {
	states := cmp.Or(o.MaxStates, defaultMaxStates)
	return engine.Options{
		Automata:    automata,
		Budget:      automaton.Budget{States: states, Nodes: nodesPerState * max(states, defaultMaxStates)},
		Mona:        o.Mona,
		MonaTimeout: cmp.Or(o.MonaTimeout, defaultMonaTimeout),
	}
}

// NewEngine returns the engine that the options name.
func (o *Settings) NewEngine(automata *automaton.Cache) (engine.Engine, error) {
	options := o.EngineOptions(automata)
	options.Propagator = propagator.Options{
		Strategy:    propagator.Strategy(o.Strategy),
		NoPromotion: o.Disabled(Promotion),
		NoOrdering:  o.Disabled(Ordering),
	}
	options.Redundant = redundant.Options{Options: o.Inference(), Off: o.Disabled(DFA), NoMutexes: o.Disabled(Mutexes), NoProducts: o.Disabled(Product)}
	return engine.New(cmp.Or(o.Engine, engine.Default), options)
}

// Inference returns the kinds of inference that are switched off, with a new memory of failed proofs.
func (o *Settings) Inference() inference.Options {
	return inference.Options{
		NoVariables: o.Disabled(Variables), NoLandmarks: o.Disabled(Distances), NoJoining: o.Disabled(Joining),
		NoGoals: o.Disabled(Goals), NoCounting: o.Disabled(Counting), NoLemmas: o.Disabled(Lemmas), Failures: &inference.Failures{},
	}
}
