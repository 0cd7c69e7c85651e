// Package bench runs solvers on instances, checks their answers and reports how they compare.
package bench

import (
	"context"
	"errors"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"time"
)

// Plan describes a benchmark.
type Plan struct {
	Instances []Instance
	// Solvers are compared with the one named Baseline.
	Solvers  []Solver
	Baseline string
	Timeout  time.Duration
	// Checker, if set, makes each run of argogo write a proof.
	Checker *Checker
	// Dir gets the journal and the reports.
	Dir string
	// Build is argogo's version.
	Build string
	// OnStart, if set, is called before each run with the number of runs that are done.
	OnStart func(done int, i Instance, s Solver)
	// OnResult, if set, gets each result, and whether an earlier benchmark had saved it.
	OnResult func(done int, r Result, resumed bool)
}

// Report holds a benchmark's results, for each instance in the order of the solvers.
type Report struct {
	Version  int      `json:"version"`
	Build    string   `json:"argogo"`
	Machine  string   `json:"machine"`
	Timeout  float64  `json:"timeout_seconds"`
	Solvers  []Solver `json:"solvers"`
	Baseline string   `json:"baseline"`
	// CPU and Date are those of the report. Each result has its own, since it may have been saved earlier.
	CPU  string `json:"cpu,omitempty"`
	Date string `json:"date,omitempty"`
	// Missing is the number of instances that an interruption has left out.
	Missing int      `json:"missing_instances,omitempty"`
	Results []Result `json:"results"`
}

// Run gives each instance to each solver, one run at a time. With an error it still returns the
// report on the instances that every solver has had.
func (p *Plan) Run(ctx context.Context) (report *Report, err error) {
	report = &Report{
		Version: formatVersion, Build: p.Build, Timeout: p.Timeout.Seconds(), Solvers: slices.Clone(p.Solvers), Baseline: p.Baseline,
		Machine: machine(), CPU: cpuName(), Date: time.Now().UTC().Format(time.RFC3339), Missing: len(p.Instances),
	}
	identities, err := p.identities()
	if err != nil {
		return report, err
	}
	if err := os.MkdirAll(p.Dir, 0o777); err != nil {
		return report, err
	}
	saved, err := openJournal(filepath.Join(p.Dir, "journal.jsonl"))
	if err != nil {
		return report, err
	}
	defer func() { err = errors.Join(err, saved.file.Close()) }()
	for _, instance := range p.Instances {
		results, err := p.runInstance(ctx, instance, identities, saved, report)
		if err != nil {
			return report, err
		}
		report.Results, report.Missing = append(report.Results, results...), report.Missing-1
	}
	return report, nil
}

func (p *Plan) runInstance(ctx context.Context, instance Instance, identities []string, saved *journal, report *Report) ([]Result, error) {
	content, err := digest(instance.Path)
	if err != nil {
		return nil, err
	}
	var results []Result
	judge, done := newJudge(instance.Path, p.Timeout), len(report.Results)
	for i, solver := range p.Solvers {
		e, resumed := saved.lookup(identities[i]+content, instance.Path)
		version := &report.Solvers[i].Version
		if done == 0 && *version == "" && !solver.Argogo {
			if *version = e.SolverVersion; !resumed || e.Place == (place{}) {
				*version = askVersion(ctx, solver.Command[0])
			}
		}
		if !resumed {
			if p.OnStart != nil {
				p.OnStart(done+i, instance, solver)
			}
			e = entry{}
			if e.Result, err = p.run(ctx, instance, solver, judge); err != nil {
				return nil, err
			}
		}
		e.Result.Set, e.Result.Instance, e.SolverVersion = instance.Set, instance.Path, *version
		if err := saved.save(identities[i]+content, instance.Path, e); err != nil {
			return nil, err
		}
		if p.OnResult != nil {
			p.OnResult(done+i+1, e.Result, resumed)
		}
		results = append(results, e.Result)
	}
	judge.compare(ctx, results)
	return results, nil
}

// identities describes each solver down to its program's content, so that a rebuilt one runs anew.
func (p *Plan) identities() ([]string, error) {
	var identities []string
	for _, s := range p.Solvers {
		program, err := exec.LookPath(s.Command[0])
		if err == nil {
			program, err = digest(program)
		}
		if err != nil {
			return nil, fmt.Errorf("%s: %w", s.Name, err)
		}
		identity := fmt.Sprintf("%q %s %q %q %t %v", s.Name, program, []string(s.Command[1:]), []string(s.Prepare), s.OwnTime, p.Timeout)
		if p.proves(s) {
			identity += fmt.Sprintf(" proof %v", p.Checker.Timeout)
		}
		identities = append(identities, identity)
	}
	return identities, nil
}

func (p *Plan) proves(s Solver) bool { return p.Checker != nil && s.Argogo }
