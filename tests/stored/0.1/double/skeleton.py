from acse import Extension

extension = Extension("twice")
