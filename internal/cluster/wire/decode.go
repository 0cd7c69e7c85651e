package wire

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"math"
	"reflect"
)

type decoder struct {
	data   []byte
	fields fieldIndex
	types  []reflect.Type
	slices []reflect.Value
	// err is the first fault. After it, every number reads as 0.
	err error
}

var errDamaged = errors.New("stored data is damaged")

// Decode is the inverse of Encode.
func Decode[T any](data []byte) (value T, err error) {
	data, marked := bytes.CutPrefix(data, []byte(magic))
	d := &decoder{data: data, fields: fieldIndex{}}
	d.require(marked)
	if version := d.number(); version != Version {
		d.fail(fmt.Errorf("stored data has format version %d, and this argogo reads version %d", version, Version))
	}
	d.checkDigest(reflect.TypeFor[T]())
	d.value(reflect.ValueOf(&value).Elem(), 0)
	d.require(len(d.data) == 0)
	return value, d.err
}

func (d *decoder) fail(err error) {
	if d.err == nil {
		d.err, d.data = err, nil
	}
}

func (d *decoder) require(ok bool) bool {
	if !ok {
		d.fail(errDamaged)
	}
	return d.err == nil
}

func (d *decoder) checkDigest(t reflect.Type) {
	if d.number() != digest(t) {
		d.fail(fmt.Errorf("a %s was stored by another version of argogo", t.Name()))
	}
}

func (d *decoder) number() uint64 {
	n, size := binary.Uvarint(d.data)
	if !d.require(size > 0) {
		return 0
	}
	d.data = d.data[size:]
	return n
}

func (d *decoder) text() string {
	length := d.number()
	if !d.require(length <= uint64(len(d.data))) {
		return ""
	}
	text := string(d.data[:length])
	d.data = d.data[length:]
	return text
}

func (d *decoder) value(v reflect.Value, depth int) {
	switch kind := v.Kind(); {
	case !d.require(depth < maxDepth && v.CanSet()):
	case v.CanInt():
		n := d.number()
		if signed := int64(n>>1) ^ -int64(n&1); d.require(!v.OverflowInt(signed)) {
			v.SetInt(signed)
		}
	case v.CanUint():
		if n := d.number(); d.require(!v.OverflowUint(n)) {
			v.SetUint(n)
		}
	case kind == reflect.Float64:
		v.SetFloat(math.Float64frombits(d.number()))
	case kind == reflect.Bool:
		v.SetBool(d.number() != 0)
	case kind == reflect.String:
		v.SetString(d.text())
	case kind == reflect.Struct:
		for _, i := range d.fields.of(v.Type()) {
			d.value(v.Field(i), depth+1)
		}
	case kind == reflect.Array:
		d.elements(v, depth)
	case kind == reflect.Slice:
		d.slice(v, depth)
	case kind == reflect.Interface:
		d.dynamic(v, depth)
	default:
		d.require(kind == reflect.Func)
	}
}

func (d *decoder) slice(v reflect.Value, depth int) {
	switch tag := d.number(); {
	case tag == nilSlice:
	case tag == repeatedSlice:
		if n := d.number(); d.require(n < uint64(len(d.slices)) && d.slices[n].Type() == v.Type()) {
			v.Set(d.slices[n])
		}
	// Each element takes a byte at least, so a damaged length cannot claim much memory.
	case d.require(tag-firstLength <= uint64(len(d.data))):
		length := int(tag - firstLength)
		elements := reflect.MakeSlice(v.Type(), length, length)
		if v.Set(elements); length >= sharedLength {
			d.slices = append(d.slices, elements)
		}
		d.elements(elements, depth)
	}
}

func (d *decoder) elements(v reflect.Value, depth int) {
	for i := 0; i < v.Len() && d.err == nil; i++ {
		d.value(v.Index(i), depth+1)
	}
}

func (d *decoder) dynamic(v reflect.Value, depth int) {
	n := d.number()
	if n == uint64(len(d.types)+1) {
		name := d.text()
		t := typeNamed(name)
		if t == nil {
			d.fail(fmt.Errorf("this version of argogo does not know the constraint %q", name))
			return
		}
		d.checkDigest(t)
		d.types = append(d.types, t)
	}
	if n > 0 && d.require(n <= uint64(len(d.types)) && d.types[n-1].Implements(v.Type())) {
		inner := reflect.New(d.types[n-1]).Elem()
		d.value(inner, depth+1)
		v.Set(inner)
	}
}
