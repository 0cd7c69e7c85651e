package cluster

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"

	"github.com/nats-io/nats.go"
	"github.com/nats-io/nats.go/jetstream"
	"github.com/stretchr/testify/require"

	"github.com/argogo-solver/argogo/internal/cluster/wire"
	"github.com/argogo-solver/argogo/internal/search"
	"github.com/argogo-solver/argogo/internal/testkit/solvertest"
)

// stored returns a message that a version of the format has for a count of four queens. The files never change.
func stored(v wire.Version, name string) []byte {
	return must(os.ReadFile(filepath.Join("testdata", fmt.Sprint("v", v), name+".bin")))
}

func TestAJobOfEachVersionIsResumedAndAnsweredInItsVersion(t *testing.T) {
	t.Parallel()
	for v := wire.Version(1); v <= wire.Current; v++ {
		t.Run(fmt.Sprint(v), func(t *testing.T) { resumeStoredJob(t, v) })
	}
}

func resumeStoredJob(t *testing.T, v wire.Version) {
	t.Parallel()
	ctx, c := t.Context(), connect(t, Access{URLs: startHub(t, Hub{})})
	j := &job{Conn: c, name: nameOf(stored(v, "question")), run: "OLD", version: v}
	must(c.js.CreateStream(ctx, jetstream.StreamConfig{Name: j.streamName(), Subjects: []string{jobPrefix + j.key() + ".>"}}))
	require.NoError(t, j.furnish(ctx, stored(v, "question")))
	// The report counts two solutions, and leaves a cube open that has none.
	const open = "0442294420cefd5654153873776f3bd0"
	must(c.js.Publish(ctx, j.reportSubject(rootCube), stored(v, "report")))
	must(c.js.Publish(ctx, j.cubeSubject(open), stored(v, "cube")))

	oldClient := must(c.nats.Subscribe(j.rollCallSubject(), func(m *nats.Msg) { _ = m.Respond(nil) }))
	startWorkers(t, c, 1, DefaultPace())
	require.Eventually(t, func() bool { return must(j.reportOn(ctx, open)) != nil }, patience, retryPause/10)
	r, version, err := wire.DecodeReport(must(j.reportOn(ctx, open)).Data)
	require.NoError(t, err)
	require.Equal(t, v, version)
	require.NoError(t, faultOf(r))

	require.NoError(t, oldClient.Unsubscribe())
	m, rows := solvertest.Queens(4)
	result := must(c.NewClient(m, search.Options{}).Enumerate(ctx, search.Request{}, rows))
	require.EqualValues(t, 2, result.Count)
	// A client that had started a job of its own would leave this one behind.
	requireClean(t, c)
}

func sampleReport() report {
	_, rows := solvertest.Queens(4)
	return report{Children: halves(rows[0])[1:], Count: 2, Solutions: [][]int64{{1, 2, 0, 3, 1}}, Bound: search.ProvenBound(0)}
}

func TestMessagesOfEachVersionAreWrittenAsItWroteThem(t *testing.T) {
	r := sampleReport()
	for v := wire.Version(1); v <= wire.Current; v++ {
		require.Equal(t, stored(v, "report"), must(wire.EncodeReport(r, &wire.Question{}, v)))
		require.Equal(t, stored(v, "cube"), must(wire.EncodeCube(r.Children[0], v)))
		require.Equal(t, stored(v, "incumbent"), must(wire.EncodeIncumbent(r.Solutions[0], v)))
	}
}
