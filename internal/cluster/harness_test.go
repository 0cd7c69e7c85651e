package cluster

import (
	"context"
	"slices"
	"sync"
	"testing"
	"time"

	"github.com/stretchr/testify/require"
)

// patience is far beyond what anything takes, even on a loaded machine.
const patience = 90 * time.Second

// restless cuts a cube at almost every chance, so that small models make deep trees.
func restless() Pace { return Pace{Glance: time.Millisecond, Turn: 15 * time.Millisecond} }

// background runs work until the test ends or stop is called.
func background(t testing.TB, work func(context.Context) error) (stop func()) {
	ctx, cancel := context.WithCancel(context.Background())
	ended := make(chan error, 1)
	go func() { ended <- work(ctx) }()
	stop = sync.OnceFunc(func() {
		cancel()
		require.NoError(t, <-ended)
	})
	t.Cleanup(stop)
	return stop
}

func await[T any](t testing.TB, c <-chan T) (value T) {
	t.Helper()
	select {
	case value = <-c:
	case <-time.After(patience):
		require.FailNow(t, "waited too long")
	}
	return value
}

// startHub serves on a free port of loopback.
func startHub(t testing.TB, h Hub) (url string) {
	h.Listen, h.Store = "127.0.0.1:0", t.TempDir()
	ready := make(chan string, 1)
	background(t, func(ctx context.Context) error { return h.Serve(ctx, func(url string) { ready <- url }) })
	return await(t, ready)
}

func connect(t testing.TB, a Access) *Conn {
	c, err := Connect(context.Background(), a, func(string) {})
	require.NoError(t, err)
	t.Cleanup(c.Close)
	return c
}

func startWorkers(t testing.TB, c *Conn, count int, pace Pace) {
	for range count {
		background(t, func(ctx context.Context) error { return c.Work(ctx, pace, func(string) {}) })
	}
}

// requireClean waits until the server holds nothing but an empty queue.
func requireClean(t *testing.T, c *Conn) {
	t.Helper()
	require.Eventually(t, func() bool {
		var names []string
		var messages uint64
		for info := range c.js.ListStreams(context.Background()).Info() {
			names, messages = append(names, info.Config.Name), messages+info.State.Msgs
		}
		return slices.Equal(names, []string{queueStream}) && messages == 0
	}, patience, 20*time.Millisecond)
}
