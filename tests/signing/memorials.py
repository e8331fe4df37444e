"""Small memorials, and the edits that another program could make to them."""

import json
from io import BytesIO

from pyhanko.pdf_utils import generic
from pyhanko.pdf_utils.incremental_writer import IncrementalPdfFileWriter
from pyhanko.sign import fields, signers

import calculista
from calculista.report.pdf.writing import render_pdf

PROJECT = """format = 1

[project]
title = "Tirante de teste"
date = 2025-03-31

[report]
detail = "brief"
engine = "typst"

[standards]
steel = "NBR 8800:2008"

[members.T1]
section = "W 310x21"
steel = "A572-50"
length = "2 m"
Ct = 1.0
forces = { N = "400 kN" }
"""
STYLED = PROJECT.replace('engine = "typst"', 'styles = ["office.css"]')
# Yielding of the gross section, in kN: 27,2 cm² at 34,5 kN/cm², over 1,10.
RESISTANCE = 27.2 * 34.5 / 1.1

_ROOM = '<div id="stamp-{}" style="width: 82mm; height: 28mm"></div>'
_PAGE = "<html><title>Test</title><body>" + _ROOM.format(1) + _ROOM.format(2)


def bare(verification):
    """The real attachments behind a blank page, which is quick to draw."""
    return render_pdf(_PAGE, verification, "en")


def bare_of(text=PROJECT, **options):
    return bare(calculista.check(calculista.loads(text), **options))


def updated(data, edit):
    writer, output = IncrementalPdfFileWriter(BytesIO(data)), BytesIO()
    edit(writer)
    writer.write(output)
    return output.getvalue()


def with_page_edit(data, page=0):
    def edit(writer):
        blot = generic.StreamObject(stream_data=b"1 g 50 100 500 600 re f")
        writer.add_stream_to_page(page, writer.add_object(blot))

    return updated(data, edit)


def with_attachment(data, name, change, compress=False):
    def edit(writer):
        listed = writer.root["/Names"]["/EmbeddedFiles"]["/Names"]
        specification = listed[listed.index(name) + 1]
        stream = generic.StreamObject(stream_data=change(specification["/EF"]["/F"].data))
        if compress:
            stream.compress()
        specification["/EF"].update(dict.fromkeys(specification["/EF"], writer.add_object(stream)))
        writer.update_container(specification)

    return updated(data, edit)


def with_json(data, name, change):
    def rewrite(content):
        change(record := json.loads(content))
        return json.dumps(record).encode()

    return with_attachment(data, name, rewrite)


def with_validation_data(data, certificates=(), lists=(), answers=()):
    """With a new security store, appended under no signature."""
    stored = {"/Certs": [each.der for each in certificates], "/CRLs": lists, "/OCSPs": answers}

    def edit(writer):
        store = generic.DictionaryObject()
        for key, items in stored.items():
            streams = (generic.StreamObject(stream_data=item) for item in items)
            store[generic.NameObject(key)] = generic.ArrayObject(map(writer.add_object, streams))
        writer.root["/DSS"] = writer.add_object(store)
        writer.update_root()

    return updated(data, edit)


def signed_outside(data, holder, name="Outside", box=None, timestamper=None, digest=None):
    """In the older, non-PAdES form, as many signing services write."""
    signer = signers.PdfSigner(
        signers.PdfSignatureMetadata(name, md_algorithm=digest),
        holder.signer,
        timestamper=timestamper,
        new_field_spec=fields.SigFieldSpec(name, box=box),
    )
    return signer.sign_pdf(IncrementalPdfFileWriter(BytesIO(data), strict=False)).getvalue()


def time_stamped(data, stamper):
    writer = IncrementalPdfFileWriter(BytesIO(data), strict=False)
    return signers.PdfTimeStamper(stamper).timestamp_pdf(writer, "sha256").getvalue()
