package cluster

import (
	"context"
	"time"

	"github.com/nats-io/nats.go/jetstream"

	"github.com/argogo-solver/argogo/internal/search"
)

// follower reads a job's stream from its start, and enters each message in the ledger.
type follower struct {
	*job
	book       *ledger
	onProgress func(search.Progress)

	// seen is the sequence number of the latest message that was entered.
	seen     uint64
	lastNews time.Time
	// toldOfWait keeps the want of workers from being mentioned twice.
	toldOfWait bool
}

const (
	progressInterval = 200 * time.Millisecond
	// After quietTime without news, the client looks for what a failure of the server may have lost.
	quietTime = 3 * time.Second
)

func (f *follower) follow(ctx context.Context) error {
	for !f.book.finished() {
		if err := f.listen(ctx); err != nil {
			return err
		}
	}
	return nil
}

// listen reads until the job is finished, or until messages are there that it has not been given.
func (f *follower) listen(ctx context.Context) error {
	messages, stop, err := f.subscribe(ctx)
	if err != nil {
		return err
	}
	defer stop()
	ticker := time.NewTicker(progressInterval)
	defer ticker.Stop()
	for stalled := false; err == nil && !stalled && !f.book.finished(); {
		select {
		case <-ctx.Done():
			err = ctx.Err()
		case message := <-messages:
			stalled, err = f.take(ctx, message)
			f.lastNews = time.Now()
		case <-ticker.C:
			if f.onProgress != nil {
				f.onProgress(f.book.progress())
			}
			if time.Since(f.lastNews) >= quietTime {
				stalled, err = f.inspect(ctx)
				f.lastNews = time.Now()
			}
		}
	}
	return err
}

func (f *follower) subscribe(ctx context.Context) (_ <-chan jetstream.Msg, stop func(), err error) {
	messages, stopped := make(chan jetstream.Msg), make(chan struct{})
	var reading jetstream.ConsumeContext
	err = f.do(ctx, func(ctx context.Context) error {
		consumer, err := f.js.CreateConsumer(ctx, f.streamName(), jetstream.ConsumerConfig{
			DeliverPolicy: jetstream.DeliverByStartSequencePolicy, OptStartSeq: f.seen + 1, FilterSubject: jobPrefix + f.key() + ".>",
			AckPolicy: jetstream.AckNonePolicy, MemoryStorage: true, InactiveThreshold: time.Minute,
		})
		if err != nil {
			return err
		}
		reading, err = consumer.Consume(func(message jetstream.Msg) {
			select {
			case messages <- message:
			case <-stopped:
			}
		})
		return err
	})
	return messages, func() { close(stopped); reading.Stop() }, err
}

// take enters a message, unless one before it was missed.
func (f *follower) take(ctx context.Context, message jetstream.Msg) (missed bool, err error) {
	about, err := message.Metadata()
	if err != nil || about.Sequence.Stream <= f.seen {
		return false, err
	}
	if about.Sequence.Stream > f.seen+1 {
		if about.Sequence.Consumer == 1 {
			return false, errJobGone
		}
		return true, nil
	}
	f.seen++
	if message.Subject() == f.bestSubject() {
		best, err := read[incumbent](ctx, f.job, message.Headers(), message.Data())
		if err != nil {
			return false, err
		}
		return false, f.book.enterIncumbent(best)
	}
	r, err := read[report](ctx, f.job, message.Headers(), message.Data())
	if err != nil {
		return false, err
	}
	return false, f.book.enterReport(cubeOf(message.Subject()), r)
}

// inspect reports whether the stream is ahead. If it is not, it queues any open cube that is lost.
func (f *follower) inspect(ctx context.Context) (behind bool, err error) {
	var queued map[cubeID]bool
	var workers load
	err = f.do(ctx, func(ctx context.Context) error {
		latest, err := f.last(ctx, jobPrefix+f.key()+".>")
		if latest == nil {
			return orGone(err)
		}
		if behind = latest.Sequence > f.seen; behind {
			return nil
		}
		if err = f.makeQueue(ctx); err != nil {
			return err
		}
		if queued, err = f.queued(ctx); err != nil {
			return err
		}
		if workers, err = f.load(ctx); err != nil || workers.queued+workers.busy > 0 || len(queued) == 0 {
			return err
		}
		// A server that crashed may hold cubes that it takes for delivered and done.
		clear(queued)
		return f.purgeCubes(ctx)
	})
	if err != nil || behind {
		return behind, err
	}
	if workers.busy+workers.idle == 0 && !f.toldOfWait {
		f.toldOfWait = true
		f.notify("waiting for a worker: start one with 'argogo worker --nats " + f.Address + "'")
	}
	for id, cube := range f.book.open {
		if !queued[id] && err == nil {
			err = f.requeue(ctx, id, cube.part)
		}
	}
	return false, err
}
