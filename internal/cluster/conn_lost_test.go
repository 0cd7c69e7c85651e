package cluster

import (
	"sync/atomic"
	"testing"
	"time"

	"github.com/nats-io/nats-server/v2/server"
	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/require"
)

// A hub that is killed just as a client starts never answers its first request.
func TestLostFirstRequestIsMadeAgain(t *testing.T) {
	t.Parallel()
	plain, err := server.NewServer(&server.Options{Host: "127.0.0.1", Port: server.RANDOM_PORT, NoLog: true, NoSigs: true})
	require.NoError(t, err)
	plain.Start()
	defer plain.Shutdown()
	require.True(t, plain.ReadyForConnections(time.Minute))

	// This listener swallows one request. The next learns that the server has no JetStream.
	listener, err := nats.Connect(plain.ClientURL())
	require.NoError(t, err)
	defer listener.Close()
	var requests atomic.Int32
	_, err = listener.Subscribe("$JS.API.INFO", func(m *nats.Msg) {
		if requests.Add(1) > 1 {
			_ = m.Respond([]byte(`{"error":{"code":503,"err_code":10076,"description":"jetstream not enabled"}}`))
		}
	})
	require.NoError(t, err)
	require.NoError(t, listener.Flush())

	_, err = Connect(t.Context(), Access{URLs: plain.ClientURL()}, func(string) {})
	require.ErrorIs(t, err, jetstream.ErrJetStreamNotEnabled)
	require.EqualValues(t, 2, requests.Load())
}
