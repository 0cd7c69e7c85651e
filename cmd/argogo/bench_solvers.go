package main

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/technique"
	"github.com/argogo-solver/argogo/internal/tool/bench"
)

func (f *benchFlags) chooseSolvers(measureIsGiven bool) error {
	self, err := os.Executable()
	if err != nil {
		return err
	}
	var solvers []bench.Solver
	configure := func(name string, measure bool, flags ...string) {
		if measure {
			flags = append(flags, "--measure-filter")
		}
		solvers = append(solvers, bench.Configuration(name, self, flags...))
	}
	for _, name := range f.linear {
		filter, err := technique.ParseFilter(name)
		if err != nil {
			return err
		}
		configure(name, f.measureFilter || !measureIsGiven && filter != technique.Auto, "--linear", name)
	}
	for _, config := range f.configs {
		name, flags, err := bench.ParseNamed(config)
		if err == nil {
			err = newRootCommand().ParseFlags(flags)
		}
		if err != nil {
			return fmt.Errorf("--config: %w", err)
		}
		configure(name, f.measureFilter, flags...)
	}
	for _, peer := range f.peers {
		name, command, err := bench.ParseCommand(peer)
		if err != nil {
			return fmt.Errorf("--peer: %w", err)
		}
		solvers = append(solvers, bench.Solver{Name: name, Command: command})
	}
	if len(solvers) == 0 {
		return errors.New("no solver to run")
	}
	f.plan.Solvers, f.plan.Baseline = solvers, solvers[0].Name
	if slices.Contains(f.linear, "auto") {
		f.plan.Baseline = "auto"
	}
	return f.adjustSolvers()
}

// adjustSolvers applies the flags that name a solver.
func (f *benchFlags) adjustSolvers() error {
	byName := map[string]*bench.Solver{}
	for i, s := range f.plan.Solvers {
		if byName[s.Name] != nil {
			return fmt.Errorf("two solvers are named %q", s.Name)
		}
		byName[s.Name] = &f.plan.Solvers[i]
	}
	for _, prepare := range f.prepares {
		name, command, err := bench.ParseCommand(prepare)
		if err != nil {
			return fmt.Errorf("--prepare: %w", err)
		}
		if byName[name] == nil || byName[name].Prepare != nil {
			return fmt.Errorf("--prepare: %q is no solver, or is prepared twice", name)
		}
		byName[name].Prepare = command
	}
	for _, version := range f.versions {
		name, text, _ := strings.Cut(version, "=")
		if byName[name] == nil || byName[name].Argogo || text == "" {
			return fmt.Errorf("--peer-version: %q is not the name of a peer, = and its version", version)
		}
		byName[name].Version = text
	}
	for _, name := range f.ownTime {
		if byName[name] == nil {
			return fmt.Errorf("--own-time: no solver is named %q", name)
		}
		byName[name].OwnTime = true
	}
	return nil
}

func (f *benchFlags) chooseChecker() (err error) {
	if !f.proof {
		return nil
	}
	if f.checker.Timeout == 0 {
		return errors.New("--proof-timeout must be above 0")
	}
	if f.checker.Program, err = proof.FindChecker(); err != nil {
		return fmt.Errorf("--proof %w", err)
	}
	f.plan.Checker = &f.checker
	return nil
}
