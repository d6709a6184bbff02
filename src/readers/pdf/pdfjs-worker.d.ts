// pdf.js ships no types for this module. It is only ever handed back to pdf.js.
declare module 'pdfjs-dist/legacy/build/pdf.worker.mjs';
