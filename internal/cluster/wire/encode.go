package wire

import (
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"

	"github.com/argogo-solver/argogo/internal/model"
)

type encoder struct {
	data   []byte
	fields fieldIndex
	// types and slices number what has been written, from 1 and from 0.
	types  map[reflect.Type]uint64
	slices map[sliceKey]uint64
}

type sliceKey struct {
	t      reflect.Type
	start  uintptr
	length int
}

var errFunction = errors.New("it holds a Go function, which cannot be sent to a cluster")

// Encode returns the stored form of a value. A constraint that has none gives a *model.Refusal.
func Encode(value any) ([]byte, error) {
	e := &encoder{data: []byte(magic), fields: fieldIndex{}, types: map[reflect.Type]uint64{}, slices: map[sliceKey]uint64{}}
	e.number(Version)
	e.number(digest(reflect.TypeOf(value)))
	err := e.value(reflect.ValueOf(value))
	return e.data, err
}

func (e *encoder) number(n uint64) { e.data = binary.AppendUvarint(e.data, n) }

func (e *encoder) text(s string) {
	e.number(uint64(len(s)))
	e.data = append(e.data, s...)
}

func (e *encoder) value(v reflect.Value) error {
	switch kind := v.Kind(); {
	case v.CanInt():
		e.data = binary.AppendVarint(e.data, v.Int())
	case v.CanUint():
		e.number(v.Uint())
	case kind == reflect.Float64:
		e.number(math.Float64bits(v.Float()))
	case kind == reflect.Bool && v.Bool():
		e.number(1)
	case kind == reflect.Bool:
		e.number(0)
	case kind == reflect.String:
		e.text(v.String())
	case kind == reflect.Struct:
		return e.record(v)
	case kind == reflect.Array:
		return e.elements(v)
	case kind == reflect.Slice:
		return e.slice(v)
	case kind == reflect.Interface:
		return e.dynamic(v)
	case kind != reflect.Func:
		return fmt.Errorf("a %v cannot be sent to a cluster", v.Type())
	case !v.IsNil():
		return errFunction
	}
	return nil
}

func (e *encoder) record(v reflect.Value) error {
	for _, i := range e.fields.of(v.Type()) {
		field := v.Field(i)
		if !field.CanInterface() {
			return fmt.Errorf("the private field %s of %v cannot be sent to a cluster", v.Type().Field(i).Name, v.Type())
		}
		if err := e.value(field); err != nil {
			return err
		}
	}
	return nil
}

func (e *encoder) slice(v reflect.Value) error {
	if v.IsNil() {
		e.number(nilSlice)
		return nil
	}
	if v.Len() >= sharedLength {
		key := sliceKey{v.Type(), v.Pointer(), v.Len()}
		if n, repeated := e.slices[key]; repeated {
			e.number(repeatedSlice)
			e.number(n)
			return nil
		}
		e.slices[key] = uint64(len(e.slices))
	}
	e.number(firstLength + uint64(v.Len()))
	return e.elements(v)
}

func (e *encoder) elements(v reflect.Value) error {
	for i := range v.Len() {
		if err := e.value(v.Index(i)); err != nil {
			if refusal, ok := errors.AsType[*model.Refusal](err); ok && v.Type().Elem() == reflect.TypeFor[model.Constraint]() {
				refusal.Constraint = i
			}
			return err
		}
	}
	return nil
}

// dynamic writes the value behind an interface. Its type is named the first time, and numbered then.
func (e *encoder) dynamic(v reflect.Value) error {
	if v.IsNil() {
		e.number(0)
		return nil
	}
	v = v.Elem()
	n, known := e.types[v.Type()]
	switch {
	case known:
		e.number(n)
	case typeNamed(v.Type().Name()) != v.Type():
		return refuse(v, errors.New("it cannot be sent to a cluster"))
	default:
		e.types[v.Type()] = uint64(len(e.types) + 1)
		e.number(uint64(len(e.types)))
		e.text(v.Type().Name())
		e.number(digest(v.Type()))
	}
	return refuse(v, e.value(v))
}

// refuse blames the innermost constraint or cost function for an error.
func refuse(v reflect.Value, err error) error {
	if _, blamed := errors.AsType[*model.Refusal](err); err == nil || blamed {
		return err
	}
	if named, ok := v.Interface().(interface{ Kind() string }); ok {
		return &model.Refusal{Constraint: -1, Kind: named.Kind(), Cause: err.Error()}
	}
	return err
}
