package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"sync"
	"sync/atomic"

	"github.com/spf13/cobra"

	"github.com/argogo-solver/argogo/internal/format/job"
	"github.com/argogo-solver/argogo/internal/model"
	"github.com/argogo-solver/argogo/internal/proof"
	"github.com/argogo-solver/argogo/internal/proof/opb"
	"github.com/argogo-solver/argogo/internal/proof/pb"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/search/solve"
	"github.com/argogo-solver/argogo/internal/tool/monitor"
)

// proofFiles is where --proof writes.
type proofFiles struct {
	name string
	// given is set if the proof refers to the user's file.
	given *pb.Given
	// mu guards files and failure, since a solver that overlooks a limit may still be running at the end.
	mu    sync.Mutex
	files []*os.File
	// failure is the solver's error, which a front end may have turned into an answer.
	failure error
	// asked says that a solver has been made, and complete that it has ended its proof.
	asked, complete atomic.Bool
}

func (f *solveFlags) addProofFlag(cmd *cobra.Command) {
	cmd.Flags().StringVar(&f.proof.name, "proof", "", "write a proof for VeriPB to `NAME`.opb and NAME.pbp; for DIMACS, NAME.lrat gets LRAT")
	for _, other := range []string{"count", "why", "nats"} {
		cmd.MarkFlagsMutuallyExclusive("proof", other)
	}
}

// attach makes the job write the proof.
func (p *proofFiles) attach(j *job.Job, watcher *monitor.Monitor) {
	if p.name == "" {
		return
	}
	if j.Options.Workers > 1 {
		_, _ = fmt.Fprintln(j.Err, "argogo: --workers has no effect with --proof")
	}
	j.Proof, j.Record = p, watcher.NewRecorder()
	j.NewBackend = func(m *model.Model, o search.Options) search.Backend { return watcher.Watch(provingBackend{p, m, o}) }
}

// Refer implements job.Proof.
func (p *proofFiles) Refer(given *pb.Given) { p.given = given }

// Clauses implements job.Proof.
func (p *proofFiles) Clauses(work func(w io.Writer, lrat bool) error) error {
	path, start := p.name+".pbp", pb.Header
	if p.isLRAT() {
		path, start = p.name, ""
	}
	file, err := p.create(path, start)
	if err == nil {
		err = work(file, p.isLRAT())
	}
	p.complete.Store(err == nil)
	return err
}

func (p *proofFiles) isLRAT() bool { return strings.EqualFold(filepath.Ext(p.name), ".lrat") }

// create opens a file of the proof. A file that is there already is replaced only if it starts as ours do,
// since a user's own problem may have the same name.
func (p *proofFiles) create(path, start string) (*os.File, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && info.Size() > 0 {
		old, err := os.Open(path)
		if err != nil {
			return nil, err
		}
		first := make([]byte, len(start))
		_, _ = io.ReadFull(old, first)
		if _ = old.Close(); string(first) != start {
			return nil, fmt.Errorf("--proof would overwrite %s, which is no part of a proof: choose another name", path)
		}
	}
	file, err := os.Create(path)
	if err == nil {
		p.files = append(p.files, file)
	}
	return file, err
}

// close ends the files, and removes them unless the proof is whole. It returns their size.
func (p *proofFiles) close() (size int64, err error) {
	if p.name == "" {
		return 0, nil
	}
	p.mu.Lock()
	defer p.mu.Unlock()
	whole := p.complete.Load()
	if err = p.failure; !whole && err == nil {
		err = errors.New("no proof was written")
	}
	for _, file := range p.files {
		info, statErr := file.Stat()
		if err = cmp.Or(err, statErr, file.Close()); statErr == nil && info.Mode().IsRegular() {
			if size += info.Size(); !whole {
				_ = os.Remove(file.Name())
			}
		}
	}
	return size, err
}

// provingBackend opens the files when it is asked.
type provingBackend struct {
	*proofFiles
	model   *model.Model
	options search.Options
}

func (b provingBackend) open() (files proof.Files, err error) {
	if b.isLRAT() {
		return files, errors.New("LRAT is for DIMACS alone: give --proof a name without .lrat")
	}
	if files.Given = b.given; b.given == nil {
		files.Formula, err = b.create(b.name+".opb", opb.Header)
	}
	if err == nil {
		files.Proof, err = b.create(b.name+".pbp", pb.Header)
	}
	return files, err
}

func (b provingBackend) Solve(ctx context.Context, r search.Request) (_ search.Result, err error) {
	defer func() {
		b.mu.Lock()
		defer b.mu.Unlock()
		b.failure = cmp.Or(b.failure, err)
	}()
	if b.asked.Swap(true) {
		return search.Result{}, solve.ErrOneQuestion
	}
	files, err := b.open()
	if err != nil {
		return search.Result{}, err
	}
	result, err := solve.NewProving(b.model, b.options, files).Solve(ctx, r)
	b.complete.Store(err == nil || errors.Is(err, proof.ErrIncomplete))
	return result, err
}

func (provingBackend) Enumerate(context.Context, search.Request, []model.Var) (search.Result, error) {
	return search.Result{}, solve.ErrOneQuestion
}
