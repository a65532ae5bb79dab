<?xml version="1.0" encoding="UTF-8"?>
<!-- The kind of work that an entry is, whether its type is BibTeX's or biblatex's. -->
<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
  <xsl:template match="article | review | suppperiodical" mode="kind">article</xsl:template>
  <xsl:template match="book | mvbook | collection | mvcollection | reference | mvreference"
      mode="kind">book</xsl:template>
  <xsl:template match="inbook | bookinbook | suppbook" mode="kind">inbook</xsl:template>
  <xsl:template match="incollection | inreference | suppcollection" mode="kind">incollection</xsl:template>
  <xsl:template match="inproceedings | conference" mode="kind">inproceedings</xsl:template>
  <xsl:template match="proceedings | mvproceedings" mode="kind">proceedings</xsl:template>
  <xsl:template match="techreport | report" mode="kind">techreport</xsl:template>
  <xsl:template match="online | electronic | www" mode="kind">online</xsl:template>
  <xsl:template match="thesis[type = 'phdthesis']" mode="kind">phdthesis</xsl:template>
  <xsl:template match="thesis[type = 'mathesis' or type = 'mastersthesis']" mode="kind">mastersthesis</xsl:template>
  <xsl:template mode="kind" match="thesis | phdthesis | mastersthesis | periodical | manual | booklet | unpublished
                                   | patent | software | dataset | standard | map">
    <xsl:value-of select="name()"/>
  </xsl:template>
  <xsl:template match="*" mode="kind">misc</xsl:template>
</xsl:stylesheet>
