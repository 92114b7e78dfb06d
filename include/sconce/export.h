#ifndef SCONCE_EXPORT_H
#define SCONCE_EXPORT_H

/* What the shared library exports, and the parts of those classes that it does not. */
#define SCONCE_API __attribute__((visibility("default")))
#define SCONCE_LOCAL __attribute__((visibility("hidden")))

#endif
