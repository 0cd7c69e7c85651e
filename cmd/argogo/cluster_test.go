package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"regexp"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"
)

// Every server here listens on loopback. The tests mostly wait, for the 10 s after which a dead
// worker's cube is delivered again.

// patience is far beyond what anything takes, even on a loaded machine.
const patience = 2 * time.Minute

// transcript is an output that can be read while it is written.
type transcript struct {
	mu   sync.Mutex
	text bytes.Buffer
}

func (tr *transcript) Write(p []byte) (int, error) {
	tr.mu.Lock()
	defer tr.mu.Unlock()
	return tr.text.Write(p)
}

func (tr *transcript) String() string {
	tr.mu.Lock()
	defer tr.mu.Unlock()
	return tr.text.String()
}

// await returns the last group of the pattern's first match.
func (tr *transcript) await(t *testing.T, pattern string) string {
	t.Helper()
	wanted := regexp.MustCompile(pattern)
	require.Eventually(t, func() bool { return wanted.MatchString(tr.String()) }, patience, 2*time.Millisecond, "no %s in:\n%s", pattern, tr)
	groups := wanted.FindStringSubmatch(tr.String())
	return groups[len(groups)-1]
}

// linger gives a pattern some time to appear.
func (tr *transcript) linger(pattern string) {
	wanted := regexp.MustCompile(pattern)
	for start := time.Now(); !wanted.MatchString(tr.String()) && time.Since(start) < 5*time.Second; {
		time.Sleep(2 * time.Millisecond)
	}
}

// process runs in the background until the test ends.
type process struct {
	cmd            *exec.Cmd
	stdout, stderr transcript
	ended          chan struct{}
	err            error
}

func launch(t *testing.T, cmd *exec.Cmd) *process {
	p := &process{cmd: cmd, ended: make(chan struct{})}
	cmd.Stdout, cmd.Stderr = &p.stdout, &p.stderr
	require.NoError(t, cmd.Start())
	go func() {
		p.err = cmd.Wait()
		close(p.ended)
	}()
	t.Cleanup(func() {
		if p.kill(); t.Failed() {
			t.Logf("%q: %v\n%s", cmd.Args[1:], p.err, &p.stderr)
		}
	})
	return p
}

func (p *process) kill() {
	// This fails only if the process has ended.
	_ = p.cmd.Process.Kill()
	<-p.ended
}

func (p *process) hasEnded() bool {
	select {
	case <-p.ended:
		return true
	default:
		return false
	}
}

func (p *process) answer(t *testing.T) string {
	t.Helper()
	select {
	case <-p.ended:
	case <-time.After(patience):
		require.FailNow(t, "no answer", "%s", &p.stderr)
	}
	require.NoError(t, p.err, "%s", &p.stderr)
	return p.stdout.String()
}

// A server starts on a port, where 0 takes a free one, and returns the port.
type server func(t *testing.T, port, store string) (*process, string)

func hub(t *testing.T, port, store string) (*process, string) {
	p := launch(t, command(t, "hub", "--listen", "127.0.0.1:"+port, "--store", store))
	return p, p.stdout.await(t, `listening on nats://127.0.0.1:(\d+)\n`)
}

func natsServer(t *testing.T, port, store string) (*process, string) {
	if _, err := exec.LookPath("nats-server"); err != nil {
		t.Skip("nats-server is not installed")
	}
	if port == "0" {
		port = "-1"
	}
	p := launch(t, exec.Command("nats-server", "-js", "--addr", "127.0.0.1", "--port", port, "--store_dir", store))
	return p, p.stderr.await(t, `client connections on 127.0.0.1:(\d+)\n`)
}

// queens has n queens. With a goal it asks for the cheapest board under some arbitrary prices.
func queens(n int, goal bool) string {
	var text, cost strings.Builder
	var lines [3]string
	for i := range n {
		fmt.Fprintf(&text, "(declare-const q%d Int) (assert (<= 1 q%d %d))\n", i, i, n)
		fmt.Fprintf(&cost, " (* %d q%d)", 1+i*i*i%17, i)
		for k := range lines {
			lines[k] += fmt.Sprintf(" (+ q%d %d)", i, n+(k-1)*i)
		}
	}
	for _, line := range lines {
		fmt.Fprintf(&text, "(assert (distinct%s))\n", line)
	}
	if goal {
		return text.String() + "(minimize (+" + cost.String() + ")) (check-sat) (get-objectives)\n"
	}
	return text.String() + "(check-sat)\n"
}

const noJobs = "JOB  STARTED  OPEN CUBES  CLIENT\n"

func TestClusterOutlivesWorkerClientAndServer(t *testing.T) {
	t.Parallel()
	board, priced := tempFile(t, "board.smt2", queens(11, false)), tempFile(t, "priced.smt2", queens(13, true))
	optimum := answer(t, "", priced)
	for name, start := range map[string]server{"hub": hub, "nats-server": natsServer} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			store := t.TempDir()
			server, port := start(t, "0", store)
			nats := "--nats=nats://127.0.0.1:" + port
			startClients := func() [2]*process {
				return [2]*process{launch(t, command(t, nats, "--count", board)), launch(t, command(t, nats, priced))}
			}
			for _, client := range startClients() {
				client.stderr.await(t, "waiting for a worker")
				client.kill()
			}

			// The third thread is idle at first, so a cube is soon cut. The jobs then cannot end until the
			// dead worker's cubes are delivered again, and the server's kill falls in that time. If this
			// process is too slow to kill, the jobs end early, and the answers must be the same.
			worker := launch(t, command(t, "worker", nats, "--workers", "3", "--verbose"))
			worker.stderr.await(t, `(?s)(took cube.*){2}`)
			worker.stderr.linger(`(?s)(took cube.*){4}`)
			worker.kill()

			clients := startClients()
			for _, client := range clients {
				client.stderr.await(t, "attached to job")
			}
			worker = launch(t, command(t, "worker", nats, "--verbose"))
			atWork := func() bool { return strings.Contains(worker.stderr.String(), "took cube") }
			require.Eventually(t, func() bool { return atWork() || clients[0].hasEnded() && clients[1].hasEnded() }, patience, 2*time.Millisecond)
			if atWork() {
				server.kill()
				worker.stderr.await(t, "lost nats://")
				start(t, port, store)
			}

			assert.Equal(t, "2680\n", clients[0].answer(t))
			assert.Equal(t, optimum, clients[1].answer(t))
			if !strings.Contains(fmt.Sprint(&clients[0].stderr, &clients[1].stderr), "may be left on the server") {
				assert.Equal(t, noJobs, answer(t, "", "jobs", nats))
			}
		})
	}
}

func TestKilledWorkersCubeIsDeliveredAgain(t *testing.T) {
	t.Parallel()
	_, port := hub(t, "0", t.TempDir())
	nats := "--nats=127.0.0.1:" + port
	client := launch(t, command(t, nats, "--count", tempFile(t, "endless.fzn", endless())))
	worker := launch(t, command(t, "worker", nats, "-v"))
	worker.stderr.await(t, `took cube root`)
	worker.kill()
	killed := time.Now()
	worker = launch(t, command(t, "worker", nats, "-v"))
	job := worker.stderr.await(t, `job (\w+): took cube root \(delivery [2-9]\)`)
	t.Log("delivered again after", time.Since(killed))

	job = regexp.MustCompile(job + `\w+`).FindString(answer(t, "", "jobs", nats))
	answer(t, "", "jobs", nats, "--cancel", job)
	client.stderr.await(t, "the job was cancelled")
	assert.Equal(t, noJobs, answer(t, "", "jobs", nats))
}

func TestClusterServesEveryFormat(t *testing.T) {
	t.Parallel()
	const secret = "open-sesame"
	withSecret := func(args ...string) *exec.Cmd {
		cmd := command(t, args...)
		cmd.Env = append(cmd.Env, "NATS_TOKEN="+secret)
		return cmd
	}
	server := launch(t, withSecret("hub", "--listen", "localhost:0", "--store", t.TempDir()))
	address := server.stdout.await(t, `nats://(127.0.0.1:\d+)\n`)
	worker := launch(t, withSecret("worker", "--nats", address, "-v"))
	nats := "--nats=nats://" + secret + "@" + address

	runs := [][]string{
		{"--grid", examples + "kakuro.smt2"},
		{"--count", examples + "pigeons.cnf"},
		{"--count", examples + "magic.dat"},
		{"--count", tempFile(t, "a.wcsp", "a 2 2 1 5\n2 2\n2 0 1 0 2\n0 0 5\n1 1 3\n")},
		{tempFile(t, "a.cnf", "p cnf 2 2\n1 2 0\n-1 0\n")},
		{"--why", tempFile(t, "a.smt2", "(declare-const x Int)\n(assert (< x 0))\n(assert (< x 9))\n(assert (> x 0))\n(check-sat)\n")},
		{tempFile(t, "a.fzn", "var 1..9: x :: output_var;\nconstraint int_ne(9, x);\nsolve maximize x;\n")},
	}
	for _, args := range runs {
		before := strings.Count(worker.stderr.String(), "took cube")
		assert.Equal(t, answer(t, "", args...), answer(t, "", append(args, nats)...), args)
		worker.stderr.await(t, fmt.Sprintf(`(?s)(took cube.*){%d}`, before+1))
	}
	assert.Equal(t, noJobs, answer(t, "", "jobs", nats))
	assert.Contains(t, answer(t, endless(), "-", "--count", "--timeout", "300ms", nats), "at least")

	turnedAway := argogo(t, "", "--nats=nats://wrong-"+secret+"@"+address, examples+"kakuro.smt2")
	assert.Equal(t, 1, turnedAway.status)
	assert.Contains(t, turnedAway.stderr, "Authorization Violation")
	assert.NotContains(t, fmt.Sprint(turnedAway, &server.stdout, &server.stderr, &worker.stderr), secret)
}
